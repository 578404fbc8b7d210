package io.spanwatch.streams.sensors;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.sensors.Removal;
import io.spanwatch.streams.messages.View;
import io.spanwatch.traffic.Withdrawal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes, previews and revokes the withdrawals of one sensor, and defines their two views. */
public final class SensorWithdrawals {
  private static final int ANSWERS_KEPT = 20;

  /** What one withdrawal removes is worked out within one transaction. */
  private static final int MOST_HOURS = 10_000;

  /** The withdrawals in the order of their times, revoked ones included. */
  public record Log(List<Withdrawal> withdrawals) {}

  /**
   * What became of a request.
   *
   * @param removes null for a revocation
   * @param refusal the reason why nothing was changed, or null
   */
  public record Answer(
      String request, Withdrawal withdrawal, @Nullable Removal removes, @Nullable String refusal) {}

  /** The latest answers, newest first. */
  public record Answers(List<Answer> answers) {
    Answers after(Answer latest) {
      return new Answers(
          Stream.concat(Stream.of(latest), answers.stream()).limit(ANSWERS_KEPT).toList());
    }
  }

  private SensorWithdrawals() {}

  public static View<Log> log(String sensor) {
    return new View<>("withdrawals/" + sensor, Log.class);
  }

  public static View<Answers> answers(String sensor) {
    return new View<>("withdrawal-answers/" + sensor, Answers.class);
  }

  /** Changes {@code records} in memory. A request that is read again changes nothing. */
  static Answer apply(
      SensorInput.Request request, SensorStore records, Bridge bridge, Sensor sensor) {
    PeriodsLeftOut leftOut = records.counts().leftOut();
    Withdrawal asked = request.withdrawal();
    Optional<Withdrawal> known = leftOut.find(asked.id());
    if (known.isPresent()) {
      String refusal = records.log(asked).map(SensorWithdrawals::conflict).orElse(null);
      records.countAgainIfStale(bridge, sensor);
      return new Answer(
          request.id(), records.counts().leftOut().find(asked.id()).orElseThrow(), null, refusal);
    } else if (leftOut.withdrawals().size() >= PeriodsLeftOut.MOST_WITHDRAWALS) {
      return new Answer(
          request.id(),
          asked,
          null,
          "a sensor takes up to "
              + PeriodsLeftOut.MOST_WITHDRAWALS
              + " withdrawals; use 'exclusions' in the bridge file");
    }
    long hours = records.hours().stream().filter(hour -> PeriodsLeftOut.names(asked, hour)).count();
    if (hours > MOST_HOURS) {
      return new Answer(
          request.id(),
          asked,
          null,
          "the period has samples in "
              + hours
              + " hours, and the limit is "
              + MOST_HOURS
              + "; withdraw it in parts");
    }
    SensorStore before = records.asStored();
    before.countAgainIfStale(bridge, sensor);
    Withdrawal made = leftOut.datedLast(asked);
    records.log(made);
    records.countAgainIfStale(bridge, sensor);
    return new Answer(
        request.id(),
        made,
        Removal.between(before.counts(), records.counts(), records.changedHours(), bridge, sensor),
        null);
  }

  private static String conflict(Instant hour) {
    return "samples that were sent after the withdrawal cover the same time, first in the hour from "
        + hour
        + ", and both would count; to go back to the old samples, withdraw the period again and send their file";
  }
}
