package io.spanwatch.quality;

import io.spanwatch.bridge.Lane;
import io.spanwatch.ledger.Hours;
import io.spanwatch.text.Numbers;
import io.spanwatch.text.Words;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Words a fault: what was seen, what was done, which way the result is off, and what to do.
 *
 * @param lane null for a whole site
 * @param corrects false under {@code traffic_estimate: as-recorded}
 */
record FindingText(
    String site, @Nullable Lane lane, Fault fault, boolean corrected, boolean corrects) {

  Finding finding() {
    return new Finding(
        fault.kind(),
        site.isEmpty() ? null : site,
        lane == null ? null : lane.lane(),
        lane == null ? null : lane.statedDirection(),
        null,
        Hours.start(fault.fromDay() * Hours.PER_DAY),
        Hours.start(fault.untilDay() * Hours.PER_DAY),
        corrected,
        seen() + " " + done() + " " + advice());
  }

  String remark() {
    return seen()
        + " That is taken for a real change, such as the season. If the recorder misses trucks, the damage is too low.";
  }

  private String seen() {
    String days =
        fault.untilDay() - fault.fromDay() == 1
            ? "On " + LocalDate.ofEpochDay(fault.fromDay())
            : "From "
                + LocalDate.ofEpochDay(fault.fromDay())
                + " to "
                + LocalDate.ofEpochDay(fault.untilDay() - 1L);
    String atSite = site.isEmpty() ? "the site" : "site " + site;
    String place =
        lane == null ? atSite : Lane.name(lane.lane(), lane.statedDirection()) + " of " + atSite;
    String vehicles = Words.count(Math.round(fault.seen()), "vehicle");
    return days
        + ", "
        + place
        + " "
        + switch (fault.kind()) {
          case LANE_OUTAGE ->
              "went whole days with no vehicle, where about "
                  + Numbers.significant(fault.expected(), 2)
                  + " were expected.";
          case LOW_COUNT ->
              "recorded "
                  + vehicles
                  + ", "
                  + Numbers.percent(fault.seen() / fault.expected(), 0)
                  + " of its usual traffic.";
          case LANE_UNHEARD -> "has not recorded one vehicle.";
          case NEAR_REPEATS ->
              "had "
                  + vehicles
                  + " delivered twice, with the time or the axles rounded differently.";
          case STUCK_CLOCK ->
              "had " + vehicles + " that bear the same time as four or more others.";
          case DAILY_GAP ->
              Words.format(
                  "had no vehicle from %02d:00 to %02d:00 UTC on any day, between busy hours.",
                  (int) fault.seen(), (int) (fault.seen() + fault.expected()) % Hours.PER_DAY);
          case MANY_REJECTS ->
              "had "
                  + Numbers.percent(fault.seen() / fault.expected(), 0)
                  + " of its rows rejected.";
          case IMPLAUSIBLE_WEIGHTS ->
              "weighed the steering axles of articulated trucks at "
                  + Numbers.brief(fault.seen())
                  + " kN. Real sites have 51 to 59 kN.";
          case CALIBRATION_DRIFT ->
              Words.format(
                  "weighed steering axles at %s kN, %+.1f %% against the %s kN of its first records.",
                  Numbers.brief(fault.seen()),
                  100 * (fault.seen() / fault.expected() - 1),
                  Numbers.brief(fault.expected()));
          case CLOCK_STEP, IMPLAUSIBLE_STRAIN ->
              throw new IllegalStateException("a site has no " + fault.kind());
        };
  }

  private String done() {
    if (fault.leavesOut()) {
      return "These days are left out for the lane, and its other days stand in for them"
          + (corrected
              ? "."
              : ", but those are too few or too uneven to be trusted. The damage may be too low.");
    }
    String asTheyAre =
        corrects
            ? "The records count as they are, so the damage "
            : "With 'traffic_estimate: as-recorded' the records count as they are, so the damage ";
    return switch (fault.kind()) {
      case NEAR_REPEATS ->
          corrected ? "Each counts once, by its finer record." : asTheyAre + "is too high.";
      case STUCK_CLOCK ->
          "Each is taken to cross alone"
              + (corrected
                  ? "."
                  : ". Their real hours are unknown, so the yearly rates may be too high.");
      case LANE_UNHEARD ->
          "The lane adds no damage, so the figures are too low if it carries trucks.";
      case IMPLAUSIBLE_WEIGHTS ->
          asTheyAre
              + (fault.seen() < WeightFaults.LEAST_KN ? "is far too low." : "is far too high.");
      case CALIBRATION_DRIFT ->
          asTheyAre
              + (fault.seen() < fault.expected() ? "is too low" : "is too high")
              + ", unless it is the first records that are wrong.";
      case DAILY_GAP ->
          asTheyAre
              + "is wrong if trucks cross in those hours, and too low for a gap of a few hours.";
      default -> asTheyAre + "is too low if trucks were missed.";
    };
  }

  private String advice() {
    String confirm = ", confirm '" + fault.kind() + "' under 'confirmations' in the site's file.";
    return switch (fault.kind()) {
      case LANE_OUTAGE, LOW_COUNT ->
          "Have the lane's sensor checked. If the traffic was really gone" + confirm;
      case LANE_UNHEARD ->
          "Check the sensor, and the lane's number in the bridge file. If it carries no trucks"
              + confirm;
      case NEAR_REPEATS ->
          "Send only one export of a recorder. If they are different vehicles" + confirm;
      case STUCK_CLOCK ->
          "Have the recorder's clock checked, and withdraw or exclude these records if they are many.";
      case DAILY_GAP ->
          "Look for a timer or a power cut at the recorder. If it is a ban on trucks" + confirm;
      case MANY_REJECTS ->
          "Read the reasons for the rejects, and have the sensors checked. If those rows are no trucks"
              + confirm;
      case IMPLAUSIBLE_WEIGHTS ->
          "Check the unit of the loads and both wheel tracks. Then withdraw and send the records again, or enter a calibration.";
      default ->
          "Have the scale calibrated, and enter the factor under 'calibrations' in the site's file. If the trucks have changed"
              + confirm;
    };
  }
}
