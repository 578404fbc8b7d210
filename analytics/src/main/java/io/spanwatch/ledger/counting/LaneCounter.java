package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.SiteRules;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.traffic.FindingKind;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorts an hour's vehicles into lanes, and tallies what shows the health of the records. For one
 * thread.
 */
public final class LaneCounter {
  public static final int NEAR_REPEATS = 0;
  public static final int STUCK = 1;
  public static final int REJECTED = 2;
  public static final int REJECTED_IN_NO_LANE = 0;
  public static final int REJECTED_AND_WITHDRAWN = 1;
  public static final int REJECTED_WITH_AN_HOUR = 2;

  private static final Flag[] FLAGS = Flag.values();

  /** Receives each vehicle that counts, with its loads calibrated. */
  public interface Sink {
    void vehicle(int lane, Vehicle calibrated, Vehicle raw);
  }

  private final List<Lane> lanes;
  private final boolean mergesNearRepeats;

  public LaneCounter(List<Lane> lanes, boolean mergesNearRepeats) {
    this.lanes = lanes;
    this.mergesNearRepeats = mergesNearRepeats;
  }

  /** The hour's vehicles, with the near-repeats that stand as vehicles of their own. */
  public List<Vehicle> counted(SiteRules site, HourTraffic hour) {
    List<Vehicle> all = new ArrayList<>(hour.vehicles());
    for (Vehicle copy : hour.nearRepeats()) {
      int lane = laneOf(site, copy.lane(), copy.direction());
      if (!mergesNearRepeats
          || site.confirms(
              FindingKind.NEAR_REPEATS,
              lane < 0 ? null : lanes.get(lane),
              hour.hour(),
              hour.hour() + 1)) {
        all.add(copy);
      }
    }
    return all;
  }

  public void count(SiteRules site, HourTraffic hour, TallyBuilder traffic, Sink sink) {
    List<Vehicle> vehicles = counted(site, hour);
    long merged = (long) hour.vehicles().size() + hour.nearRepeats().size() - vehicles.size();
    traffic.add(Cell.DUPLICATES, 0, 0, (double) (hour.duplicates() + merged));
    traffic.add(Cell.REJECTED_ROWS, 0, REJECTED_AND_WITHDRAWN, (double) hour.withdrawnRejects());
    hour.rejected()
        .forEach(rows -> traffic.add(Cell.REJECTED_ROWS, 0, REJECTED_WITH_AN_HOUR, rows.rows()));
    if (site.corrections().excludes(hour.hour())) {
      traffic.add(Cell.EXCLUDED_VEHICLES, 0, 0, vehicles.size());
      return;
    }
    MonitoredTime.describe(!vehicles.isEmpty(), hour.notes(), traffic);
    hour.nearRepeats()
        .forEach(copy -> fault(site, copy.lane(), copy.direction(), NEAR_REPEATS, 1, traffic));
    hour.stuck().forEach(one -> fault(site, one.lane(), one.direction(), STUCK, 1, traffic));
    for (VehicleBatch.RejectedRows rows : hour.rejected()) {
      if (rows.lane() == VehicleBatch.RejectedRows.NO_LANE) {
        traffic.add(Cell.REJECTED_ROWS, 0, REJECTED_IN_NO_LANE, rows.rows());
      } else {
        fault(site, rows.lane(), rows.direction(), REJECTED, rows.rows(), traffic);
      }
    }
    for (Vehicle raw : vehicles) {
      int lane = laneOf(site, raw.lane(), raw.direction());
      if (lane < 0) {
        traffic.add(Cell.OTHER_LANE_VEHICLES, raw.direction() + 1, raw.lane(), 1);
        continue;
      }
      double factor = site.corrections().factor(raw.lane(), raw.direction(), raw.epochMs());
      Vehicle vehicle = factor == 1 ? raw : raw.withAxles(raw.axles().scaledBy(factor));
      traffic.add(Cell.LANE_VEHICLES, lane, 0, 1);
      traffic.add(Cell.LANE_HOURS, lane, Math.floorMod(hour.hour(), Hours.PER_DAY), 1);
      for (Flag flag : FLAGS) {
        if (flag.isRaisedBy(vehicle, site.limits())) {
          traffic.add(Cell.FLAGS, 0, flag.column(), 1);
        }
      }
      SteeringDrift.follow(lane, vehicle.axles(), traffic);
      sink.vehicle(lane, vehicle, raw);
    }
  }

  private void fault(
      SiteRules site, int code, int direction, int kind, int rows, TallyBuilder traffic) {
    int lane = laneOf(site, code, direction);
    if (lane >= 0) {
      traffic.add(Cell.LANE_FAULTS, lane, kind, rows);
    }
  }

  private int laneOf(SiteRules site, int code, int direction) {
    for (int i = 0; i < lanes.size(); i++) {
      if (lanes.get(i).takes(site.id(), code, direction)) {
        return i;
      }
    }
    return -1;
  }
}
