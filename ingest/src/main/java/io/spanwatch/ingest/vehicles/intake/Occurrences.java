package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.loads.Axles;
import java.util.HashMap;
import java.util.Map;

/**
 * Counts how often each vehicle has been seen in one source. A file may be in any order, so none is
 * forgotten; each costs a 64-bit fingerprint in a table for its hour.
 */
final class Occurrences {
  private final Map<Long, Fingerprints> byHour = new HashMap<>();
  private final Map<Long, Integer> repeats = new HashMap<>();

  /** Returns how many identical vehicles came before this one. */
  int count(long epochMs, int lane, int direction, Axles axles) {
    long print = mix(mix(mix(1, epochMs), lane), direction);
    for (int axle = 0; axle < axles.count(); axle++) {
      print = mix(print, Double.doubleToLongBits(axles.loadKn(axle)));
      print = mix(print, axle == 0 ? 0 : Double.doubleToLongBits(axles.spacingM(axle - 1)));
    }
    print |= 1;
    Fingerprints hour =
        byHour.computeIfAbsent(Math.floorDiv(epochMs, 3_600_000L), key -> new Fingerprints());
    return hour.add(print) ? 0 : repeats.merge(print, 1, Integer::sum);
  }

  private static long mix(long state, long value) {
    long mixed = (state ^ value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  /** A set of numbers other than 0, with open addressing. */
  private static final class Fingerprints {
    private long[] slots = new long[4];
    private int size;

    boolean add(long print) {
      if (5L * size >= 4L * slots.length - 4) {
        long[] old = slots;
        slots = new long[old.length + old.length / 2];
        size = 0;
        for (long held : old) {
          if (held != 0) {
            add(held);
          }
        }
      }
      int at = (int) (((print >>> 32) * slots.length) >>> 32);
      while (slots[at] != 0) {
        if (slots[at] == print) {
          return false;
        }
        at = at + 1 == slots.length ? 0 : at + 1;
      }
      slots[at] = print;
      size++;
      return true;
    }
  }
}
