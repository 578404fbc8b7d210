package io.spanwatch.streams.bridges;

import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.topics.FieldEvent;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.ledger.counting.SiteLedger;
import io.spanwatch.monitoring.Alert;
import io.spanwatch.sensors.SensorLedger;
import io.spanwatch.streams.alerts.AlertBook;
import io.spanwatch.streams.alerts.SensorHeard;
import io.spanwatch.streams.alerts.Sightings;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.View;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.apache.kafka.common.KafkaException;

/**
 * Writes each update into its bridge's state. It never reads the bridge file, so an update has the
 * same effect on an instance whose file is missing or out of date.
 */
final class StateUpdater {
  private final BridgeState state;
  private final DailyHistory history;
  private final ResultPublisher views;

  StateUpdater(BridgeState state, DailyHistory history, ResultPublisher views) {
    this.state = state;
    this.history = history;
    this.views = views;
  }

  void apply(String bridge, Update update, Instant now) {
    if (update instanceof Update.Counted counted) {
      inGeneration(
          bridge,
          counted.countingFingerprint(),
          generation -> add(bridge, generation, counted, now));
    } else if (update instanceof Update.Watched watched) {
      inGeneration(
          bridge,
          watched.countingFingerprint(),
          generation -> state.pendingHours.trafficChanged(bridge, generation, watched));
    } else if (update instanceof Update.Failed failed) {
      inGeneration(
          bridge,
          failed.countingFingerprint(),
          generation ->
              state.failures.put(bridge, new BridgeState.Failure(generation, failed.message())));
    } else if (update instanceof Update.Sensed sensed) {
      add(bridge, sensed, now);
    } else if (update instanceof Update.Progress progress) {
      state.generations.put(bridge, state.generationsOf(bridge).after(progress));
    } else if (update instanceof Update.Rejected rejected) {
      state.setRejects(bridge, rejected.site(), rejected.rejects());
    } else if (update instanceof Update.Reported reported) {
      Alert.Acknowledgement acknowledgement = reported.event().acknowledgement();
      if (acknowledgement == null) {
        log(bridge, reported.event());
      } else {
        acknowledge(bridge, reported.event().target(), acknowledgement);
      }
    }
  }

  /** An update that cannot be stored leaves its generation incomplete, which is recorded. */
  private void inGeneration(String bridge, String countingFingerprint, IntConsumer change) {
    Generations generations = state.generationsOf(bridge);
    if (!generations.has(countingFingerprint)) {
      return;
    }
    int generation = generations.of(countingFingerprint);
    try {
      change.accept(generation);
    } catch (KafkaException e) {
      throw e;
    } catch (RuntimeException e) {
      state.failures.put(
          bridge, new BridgeState.Failure(generation, String.valueOf(e.getMessage())));
    }
  }

  private void add(String bridge, int generation, Update.Counted counted, Instant now) {
    HourCount count = counted.count();

    SiteLedger ledger = SiteLedger.in(state.tallies.of(bridge, generation), count.site());
    if (counted.whole()) {
      ledger.replace(count);
    } else {
      ledger.add(count);
      state.sightings.put(
          bridge, state.sightingsOf(bridge).after(count, counted.highlights(), now));
    }
    state.tallies.addHighlights(bridge, generation, counted.highlights());
    state.pendingHours.counted(bridge, count);
    history.changedFrom(bridge, count.hour() - Math.max(1, count.gaps().maxGapHours()));
  }

  private void add(String bridge, Update.Sensed sensed, Instant now) {
    SensorLedger ledger =
        new SensorLedger(state.tallies.of(bridge, StoredTallies.NO_GENERATION), sensed.sensor());
    sensed
        .hours()
        .forEach(
            (hour, tally) -> {
              ledger.replace(hour, tally);
              state.pendingHours.sensorChanged(bridge, sensed.sensor(), hour);
              history.changedFrom(bridge, hour);
            });
    Optional.ofNullable(sensed.withdrawals()).ifPresent(ledger::setWithdrawals);
    String key = bridge + "/" + sensed.sensor();
    SensorHeard.after(state.sensorsHeard.get(key), sensed.news(), now)
        .ifPresent(heard -> state.sensorsHeard.put(key, heard));
  }

  private void log(String bridge, FieldEvent event) {
    List<FieldEntry> log = new ArrayList<>(state.logOf(bridge));
    List<String> ids = log.stream().map(FieldEntry::id).toList();
    Set<String> known = new HashSet<>(ids);
    List<FieldEntry> changed =
        new ArrayList<>(event.recorded().stream().filter(entry -> known.add(entry.id())).toList());
    log.addAll(changed);
    int at = ids.indexOf(event.target());
    FieldEntry.Withdrawal withdrawal = event.withdrawal();
    if (withdrawal != null && at >= 0 && log.get(at).withdrawn() == null) {
      changed.add(log.set(at, log.get(at).withdraw(withdrawal)));
    }
    if (changed.isEmpty()) {
      return;
    }
    LocalDate earliest = Collections.min(changed.stream().map(FieldEntry::date).toList());
    state.logs.put(bridge, new View.Log(log));
    views.publish(bridge, View.LOG, new View.Log(log));
    // The day before covers every time zone.
    history.changedFrom(bridge, (int) (earliest.toEpochDay() - 1) * Hours.PER_DAY);
  }

  private void acknowledge(String bridge, String alertId, Alert.Acknowledgement acknowledgement) {
    AlertBook book = state.alertsOf(bridge);
    for (Alert alert : book.alerts()) {
      if (alert.id().equals(alertId) && alert.firing()) {
        Sightings left = state.sightingsOf(bridge).afterAcknowledging(alert);
        state.sightings.put(bridge, left);
      }
    }
    AlertBook acknowledged = book.acknowledge(alertId, acknowledgement);
    state.alertBooks.put(bridge, acknowledged);
    views.publish(bridge, View.ALERTS, new View.Alerts(acknowledged.alerts()));
  }
}
