package io.spanwatch.streams.bridges;

import io.spanwatch.assessment.Assessor;
import io.spanwatch.ingest.catalog.BridgeRevision;
import io.spanwatch.ingest.catalog.Catalog;
import io.spanwatch.ingest.publish.Outlet;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.monitoring.ResultStatus;
import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.Update;
import io.spanwatch.streams.messages.View;
import io.spanwatch.streams.stores.ReadOnce;
import io.spanwatch.streams.stores.TimeBudget;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The second stage of the topology. It stores each update as it arrives, and a wall-clock
 * punctuator assesses the bridges that have changed. The punctuator stops when its time budget is
 * spent and serves the longest waiting bridge first, so a large fleet delays results but not the
 * intake of data.
 */
public final class BridgeProcessor implements Processor<String, Update, String, Outgoing> {
  public static final String STORE = "bridges";

  /** How long instances may have different files before that is called a mismatch. */
  public static final Duration TIME_TO_AGREE = Duration.ofSeconds(15);

  private static final Logger LOG = LoggerFactory.getLogger(BridgeProcessor.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration TIME_FOR_ASSESSMENTS = Duration.ofMillis(20);

  /** The budget when no record has come since the last tick, so that none is kept waiting. */
  private static final Duration TIME_WHEN_IDLE = Duration.ofMillis(150);

  private static final Duration TIME_FOR_UPKEEP = Duration.ofMillis(10);
  private static final Duration BETWEEN_ASSESSMENTS = Duration.ofMillis(700);
  private static final Duration AFTER_A_FAILURE = Duration.ofSeconds(60);
  private static final Duration BETWEEN_UPKEEP = Duration.ofSeconds(5);

  /**
   * When the punctuator next has work for one bridge. It is held in memory only: after a restart
   * every bridge is assessed at once.
   */
  private static final class Schedule {
    final String bridge;
    Instant assessAt = Instant.EPOCH;
    Instant assessedAt = Instant.EPOCH;
    Instant upkeepAt = Instant.MAX;
    Instant upkeepDoneAt = Instant.EPOCH;
    Instant agreedAt = Instant.MAX;
    Instant restUntil = Instant.EPOCH;
    String fileFingerprint = "";
    @Nullable Assessor assessor;
    View.@Nullable Status published;
    LiveAssessment.@Nullable Started started;

    Schedule(String bridge) {
      this.bridge = bridge;
    }

    /** One assessment is under way at most, and it is published before the next starts. */
    Instant turnAt() {
      return started == null ? assessAt : started.result().isDone() ? assessedAt : Instant.MAX;
    }

    void changed() {
      assessAt =
          earlier(
              assessAt, Collections.max(List.of(restUntil, assessedAt.plus(BETWEEN_ASSESSMENTS))));
    }
  }

  private final Supplier<Catalog> catalogs;
  private final Topics topics;
  private final int partitions;
  private final ReadOnce.Log log;
  private final Calculations calculations;
  private ReadOnce once;
  private final Map<String, Schedule> schedules = new HashMap<>();
  private ProcessorContext<String, Outgoing> context;
  private BridgeState state;
  private ResultPublisher views;
  private DailyHistory history;
  private StateUpdater updater;
  private LiveAssessment live;
  private Catalog catalog;
  private boolean recordsCame;

  /** Bridges that have strength checks are assessed in the {@code background}. */
  public BridgeProcessor(
      Supplier<Catalog> catalogs,
      Topics topics,
      int partitions,
      ReadOnce.Log log,
      Executor background) {
    this.calculations = new Calculations(background);
    this.log = log;
    this.catalogs = catalogs;
    this.topics = topics;
    this.partitions = partitions;
  }

  /**
   * Kafka Streams calls this again after an aborted transaction, so all in-memory state is created
   * here.
   */
  @Override
  public void init(ProcessorContext<String, Outgoing> taskContext) {
    context = taskContext;
    Outlet outlet = Outgoing.outlet(context);
    state = new BridgeState(context.getStateStore(STORE), partitions);
    views = new ResultPublisher(topics, outlet);
    history = new DailyHistory(state, topics, outlet, calculations);
    updater = new StateUpdater(state, history, views);
    live = new LiveAssessment(state, views, history, calculations, new Pace(partitions), now());
    once = new ReadOnce(context, STORE, topics.byBridge(), log);
    catalog = catalogs.get();
    schedules.clear();
    state.generations.ids().forEach(bridge -> schedules.put(bridge, new Schedule(bridge)));
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, time -> tick());
  }

  @Override
  public void process(Record<String, Update> record) {
    recordsCame = true;
    if (!once.isRepeat()) {
      Schedule schedule = schedules.computeIfAbsent(record.key(), Schedule::new);
      guarded(schedule, () -> updater.apply(record.key(), record.value(), now()));
      schedule.changed();
    }
  }

  @SuppressWarnings("ReferenceEquality") // A catalog is replaced when it changes.
  private void tick() {
    Instant now = now();
    Catalog latest = catalogs.get();
    if (latest != catalog) {
      catalog = latest;
      for (Schedule schedule : schedules.values()) {
        schedule.restUntil = Instant.EPOCH;
        schedule.changed();
      }
    }
    TimeBudget assessments = TimeBudget.of(recordsCame ? TIME_FOR_ASSESSMENTS : TIME_WHEN_IDLE);
    recordsCame = false;
    for (Schedule schedule : due(Schedule::turnAt, now)) {
      if (assessments.remains()) {
        guarded(schedule, () -> takeTurn(schedule, now));
      }
    }
    TimeBudget upkeep = TimeBudget.of(TIME_FOR_UPKEEP);
    for (Schedule schedule : due(each -> each.upkeepAt, now)) {
      if (upkeep.remains()) {
        guarded(schedule, () -> doUpkeep(schedule, upkeep, now));
      }
    }
  }

  private List<Schedule> due(Function<Schedule, Instant> time, Instant now) {
    return schedules.values().stream()
        .filter(schedule -> !time.apply(schedule).isAfter(now))
        .sorted(Comparator.comparing(time))
        .toList();
  }

  private void takeTurn(Schedule schedule, Instant now) {
    if (schedule.started == null) {
      assess(schedule, now);
    }
    LiveAssessment.Started started = schedule.started;
    if (started == null || !started.result().isDone()) {
      return;
    }
    schedule.started = null;
    // If the file has changed meanwhile, the next assessment is scheduled already.
    if (catalog
        .revision(schedule.bridge)
        .filter(latest -> latest.fingerprint().equals(started.revision().fingerprint()))
        .isPresent()) {
      schedule.assessAt = earlier(schedule.assessAt, live.publish(started, catalog, now));
      publishStatus(schedule, ResultStatus.CURRENT);
    }
  }

  private void assess(Schedule schedule, Instant now) {
    schedule.assessedAt = now;
    schedule.assessAt = Instant.MAX;
    schedule.upkeepAt =
        earlier(
            schedule.upkeepAt,
            schedule.upkeepDoneAt.plus(Collections.max(List.of(BETWEEN_UPKEEP, Pace.in(catalog)))));
    Optional<BridgeRevision> found = catalog.revision(schedule.bridge);
    if (found.isEmpty()) {
      schedule.fileFingerprint = "";
      publishStatus(schedule, ResultStatus.mismatch());
      return;
    }
    BridgeRevision revision = found.get();
    Generations generations = state.generationsOf(schedule.bridge);
    boolean disputed = generations.anyOtherThan(revision.countingFingerprint());
    schedule.agreedAt = disputed ? earlier(schedule.agreedAt, now) : Instant.MAX;
    Assessor assessor = assessorOf(schedule, revision);
    double done = generations.doneUnder(revision.countingFingerprint(), partitions);
    if (done == 1 && !live.prepare(revision, now)) {
      schedule.assessAt = now;
    } else if (done == 1) {
      schedule.started = live.start(revision, assessor, now);
    } else if (disputed && now.isAfter(schedule.agreedAt.plus(TIME_TO_AGREE))) {
      publishStatus(schedule, ResultStatus.mismatch());
    } else {
      schedule.assessAt = now.plus(TIME_TO_AGREE.dividedBy(3));
      publishStatus(schedule, ResultStatus.rebuilding(done));
    }
  }

  /**
   * Work that may wait: the day-by-day history, and deleting tallies counted under earlier bridge
   * files.
   */
  private void doUpkeep(Schedule schedule, TimeBudget budget, Instant now) {
    schedule.upkeepAt = Instant.MAX;
    schedule.upkeepDoneAt = now;
    Generations generations = state.generationsOf(schedule.bridge);
    Optional<BridgeRevision> revision =
        catalog
            .revision(schedule.bridge)
            .filter(known -> generations.doneUnder(known.countingFingerprint(), partitions) == 1);
    if (revision.isPresent()
        && !(live.prepare(revision.get(), now)
            && history.advance(revision.get(), assessorOf(schedule, revision.get()), budget))) {
      schedule.upkeepAt = now.plus(budget.repayment());
    } else if (!generations.abandoned().isEmpty()) {
      if (state.tallies.deleteSome(schedule.bridge, generations.abandoned().get(0))) {
        state.generations.put(schedule.bridge, generations.withFirstAbandonedDeleted());
      }
      schedule.upkeepAt = now;
    } else if (revision.isPresent() && !history.isUpToDate(revision.get())) {
      schedule.upkeepAt = now.plus(BETWEEN_UPKEEP);
    }
  }

  private static Assessor assessorOf(Schedule schedule, BridgeRevision revision) {
    Assessor assessor = schedule.assessor;
    if (assessor == null || !schedule.fileFingerprint.equals(revision.fingerprint())) {
      schedule.fileFingerprint = revision.fingerprint();
      schedule.assessor = null;
      assessor = new Assessor(revision.bridge());
      schedule.assessor = assessor;
    }
    return assessor;
  }

  /**
   * A failure marks this bridge alone as failed. A Kafka exception is thrown on, so that the task
   * restarts from its last commit.
   */
  private void guarded(Schedule schedule, Runnable work) {
    try {
      work.run();
    } catch (KafkaException e) {
      throw e;
    } catch (RuntimeException e) {
      // It is tried again when its file changes, and otherwise seldom, since failing may be slow.
      schedule.restUntil = now().plus(AFTER_A_FAILURE);
      schedule.upkeepAt = Instant.MAX;
      String message = "The assessment could not be computed: " + e.getMessage();
      if (publishStatus(schedule, new ResultStatus(ResultStatus.State.FAILED, 0, message))) {
        LOG.error("{}: {}", schedule.bridge, message, e);
      }
    }
  }

  /** Publishes the status if it has changed, and says whether it had. */
  private boolean publishStatus(Schedule schedule, ResultStatus status) {
    View.Status latest = new View.Status(schedule.fileFingerprint, status);
    if (latest.equals(schedule.published)) {
      return false;
    }
    schedule.published = latest;
    views.publish(schedule.bridge, View.STATUS, latest);
    return true;
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }

  private static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }
}
