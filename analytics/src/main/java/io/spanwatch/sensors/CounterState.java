package io.spanwatch.sensors;

import java.util.List;

/**
 * All that a {@link SensorCounter} needs, beside its archive, to go on later.
 *
 * @param numbers in a layout that is a stored format
 * @param firstRelease whether they are in the layout of the first release
 * @param residues that the first release left open, once its state has been taken over
 */
@SuppressWarnings("ArrayRecordComponent") // It is stored and passed on, never compared.
public record CounterState(double[] numbers, boolean firstRelease, List<OpenReversals> residues) {
  public static final CounterState NEW = new CounterState(new double[0], false, List.of());
}
