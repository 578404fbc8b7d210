package io.spanwatch.ledger.counting;

/** Classes of stress range for showing a spectrum: eight to each doubling, from 1 MPa. */
public final class StressClasses {
  public static final double LEAST_MPA = 1;

  private static final int SHIFT = 20;
  private static final int FIRST = Float.floatToRawIntBits((float) LEAST_MPA) >> SHIFT;

  private StressClasses() {}

  /** A float's exponent and the first three bits of its fraction are the class. */
  public static int of(double rangeMpa) {
    return (Float.floatToRawIntBits((float) rangeMpa) >> SHIFT) - FIRST;
  }

  public static double lowerEdgeMpa(int stressClass) {
    return Float.intBitsToFloat((stressClass + FIRST) << SHIFT);
  }
}
