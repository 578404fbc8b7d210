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
import io.spanwatch.streams.stores.TimeBudget;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * Books updates as they come, and on a timer assesses the bridges that they changed. The timer's
 * work has a budget, and bridges take turns, so a large fleet slows the page and not the intake.
 */
public final class BridgeProcessor implements Processor<String, Update, String, Outgoing> {
  public static final String STORE = "bridges";

  /** How long instances may have different files before that is called a mismatch. */
  public static final Duration TIME_TO_AGREE = Duration.ofSeconds(15);

  private static final Logger LOG = LoggerFactory.getLogger(BridgeProcessor.class);
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration REVIEW_TURN = Duration.ofMillis(20);
  private static final Duration CHORE_TURN = Duration.ofMillis(10);
  private static final Duration BETWEEN_REVIEWS = Duration.ofMillis(700);
  private static final Duration BETWEEN_CHORES = Duration.ofSeconds(5);

  /** When one bridge is next attended to. None of it needs to outlive a restart. */
  private static final class Agenda {
    final String bridge;
    Instant reviewAt = Instant.EPOCH;
    Instant reviewedAt = Instant.EPOCH;
    Instant choresAt = Instant.MAX;
    Instant choresDoneAt = Instant.EPOCH;
    Instant agreedAt = Instant.MAX;
    String fileFingerprint = "";
    @Nullable Assessor assessor;
    View.@Nullable Status published;

    Agenda(String bridge) {
      this.bridge = bridge;
    }

    void changed() {
      reviewAt = earlier(reviewAt, reviewedAt.plus(BETWEEN_REVIEWS));
    }
  }

  private final Supplier<Catalog> catalogs;
  private final Topics topics;
  private final int partitions;
  private final Map<String, Agenda> agendas = new HashMap<>();
  private ProcessorContext<String, Outgoing> context;
  private BridgeState state;
  private ResultPublisher views;
  private DailyHistory history;
  private StateUpdater bookkeeper;
  private LiveAssessment review;
  private Catalog catalog;

  public BridgeProcessor(Supplier<Catalog> catalogs, Topics topics, int partitions) {
    this.catalogs = catalogs;
    this.topics = topics;
    this.partitions = partitions;
  }

  /** Runs again after a transaction is aborted, so all that is remembered is made here. */
  @Override
  public void init(ProcessorContext<String, Outgoing> taskContext) {
    context = taskContext;
    Outlet outlet = Outgoing.outlet(context);
    state = new BridgeState(context.getStateStore(STORE));
    views = new ResultPublisher(topics, outlet);
    history = new DailyHistory(state, topics, outlet);
    bookkeeper = new StateUpdater(state, history, views);
    review = new LiveAssessment(state, views, now());
    catalog = catalogs.get();
    agendas.clear();
    state.generations.ids().forEach(bridge -> agendas.put(bridge, new Agenda(bridge)));
    context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, time -> tick());
  }

  @Override
  public void process(Record<String, Update> record) {
    bookkeeper.enter(record.key(), record.value(), now());
    agendas.computeIfAbsent(record.key(), Agenda::new).changed();
  }

  @SuppressWarnings("ReferenceEquality") // A catalog is replaced when it changes.
  private void tick() {
    Instant now = now();
    Catalog latest = catalogs.get();
    if (latest != catalog) {
      catalog = latest;
      agendas.values().forEach(Agenda::changed);
    }
    TimeBudget reviews = TimeBudget.of(REVIEW_TURN);
    for (Agenda agenda : due(each -> each.reviewAt, now)) {
      if (reviews.remains()) {
        guarded(agenda, () -> review(agenda, now));
      }
    }
    TimeBudget chores = TimeBudget.of(CHORE_TURN);
    for (Agenda agenda : due(each -> each.choresAt, now)) {
      if (chores.remains()) {
        guarded(agenda, () -> doChores(agenda, chores, now));
      }
    }
  }

  private List<Agenda> due(Function<Agenda, Instant> time, Instant now) {
    return agendas.values().stream()
        .filter(agenda -> !time.apply(agenda).isAfter(now))
        .sorted(Comparator.comparing(time))
        .toList();
  }

  private void review(Agenda agenda, Instant now) {
    agenda.reviewedAt = now;
    agenda.reviewAt = Instant.MAX;
    agenda.choresAt = earlier(agenda.choresAt, agenda.choresDoneAt.plus(BETWEEN_CHORES));
    Optional<BridgeRevision> found = catalog.revision(agenda.bridge);
    if (found.isEmpty()) {
      agenda.fileFingerprint = "";
      announce(agenda, ResultStatus.mismatch());
      return;
    }
    BridgeRevision revision = found.get();
    Generations generations = state.generationsOf(agenda.bridge);
    boolean disputed = generations.anyOtherThan(revision.countingFingerprint());
    agenda.agreedAt = disputed ? earlier(agenda.agreedAt, now) : Instant.MAX;
    Assessor assessor = assessorOf(agenda, revision);
    double done = generations.doneUnder(revision.countingFingerprint(), partitions);
    if (done == 1 && !state.pendingHours.settle(revision, state.generationOf(revision))) {
      agenda.reviewAt = now;
    } else if (done == 1) {
      agenda.reviewAt = review.of(revision, assessor, catalog, now);
      announce(agenda, ResultStatus.CURRENT);
    } else if (disputed && now.isAfter(agenda.agreedAt.plus(TIME_TO_AGREE))) {
      announce(agenda, ResultStatus.mismatch());
    } else {
      agenda.reviewAt = now.plus(TIME_TO_AGREE.dividedBy(3));
      announce(agenda, ResultStatus.rebuilding(done));
    }
  }

  /** The day-by-day history, and the deletion of tallies that no model needs. */
  private void doChores(Agenda agenda, TimeBudget budget, Instant now) {
    agenda.choresAt = Instant.MAX;
    agenda.choresDoneAt = now;
    Generations generations = state.generationsOf(agenda.bridge);
    Optional<BridgeRevision> revision =
        catalog
            .revision(agenda.bridge)
            .filter(known -> generations.doneUnder(known.countingFingerprint(), partitions) == 1);
    if (revision.isPresent()
        && !(state.pendingHours.settle(revision.get(), state.generationOf(revision.get()))
            && history.advance(revision.get(), assessorOf(agenda, revision.get()), budget))) {
      agenda.choresAt = now.plus(budget.repayment());
    } else if (!generations.abandoned().isEmpty()) {
      if (state.tallies.deleteSome(agenda.bridge, generations.abandoned().get(0))) {
        state.generations.put(agenda.bridge, generations.withFirstAbandonedDeleted());
      }
      agenda.choresAt = now;
    }
  }

  private static Assessor assessorOf(Agenda agenda, BridgeRevision revision) {
    Assessor assessor = agenda.assessor;
    if (assessor == null || !agenda.fileFingerprint.equals(revision.fingerprint())) {
      agenda.fileFingerprint = revision.fingerprint();
      agenda.assessor = null;
      assessor = new Assessor(revision.bridge());
      agenda.assessor = assessor;
    }
    return assessor;
  }

  /**
   * One bridge that cannot be assessed stops no other. A fault in Kafka is the task's to handle.
   */
  private void guarded(Agenda agenda, Runnable work) {
    try {
      work.run();
    } catch (KafkaException e) {
      throw e;
    } catch (RuntimeException e) {
      String message = "The assessment could not be computed: " + e.getMessage();
      if (announce(agenda, new ResultStatus(ResultStatus.State.FAILED, 0, message))) {
        LOG.error("{}: {}", agenda.bridge, message, e);
      }
    }
  }

  /** Says whether the status is news. */
  private boolean announce(Agenda agenda, ResultStatus status) {
    View.Status latest = new View.Status(agenda.fileFingerprint, status);
    if (latest.equals(agenda.published)) {
      return false;
    }
    agenda.published = latest;
    views.publish(agenda.bridge, View.STATUS, latest);
    return true;
  }

  private Instant now() {
    return Instant.ofEpochMilli(context.currentSystemTimeMs());
  }

  private static Instant earlier(Instant one, Instant other) {
    return one.isBefore(other) ? one : other;
  }
}
