package io.spanwatch.ledger.counting;

import com.carrotsearch.hppc.LongHashSet;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;

/**
 * The vehicles of one site in one hour, for telling repeats. Each is held as a 64-bit digest of its
 * direction, lane, time, occurrence and axles. Among 10,000 vehicles, the chance that any two share
 * a digest is 3e-12.
 */
public final class SeenVehicles {
  private final LongHashSet digests = new LongHashSet(2, 0.9);

  /** Whether the vehicle is new. */
  public boolean add(Vehicle vehicle) {
    return digests.add(digest(vehicle));
  }

  public int size() {
    return digests.size();
  }

  static long digest(Vehicle vehicle) {
    long digest = mixed(0, vehicle.epochMs());
    digest = mixed(digest, (long) vehicle.lane() << 32 | (vehicle.direction() + 1L));
    digest = mixed(digest, vehicle.occurrence());
    Axles axles = vehicle.axles();
    for (int axle = 0; axle < axles.count(); axle++) {
      digest = mixed(digest, Double.doubleToLongBits(axles.loadKn(axle)));
      if (axle > 0) {
        digest = mixed(digest, Double.doubleToLongBits(axles.spacingM(axle - 1)));
      }
    }
    return digest;
  }

  /** One step of the SplitMix64 generator (Steele et al. 2014). */
  private static long mixed(long digest, long value) {
    long z = (digest ^ value) + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
