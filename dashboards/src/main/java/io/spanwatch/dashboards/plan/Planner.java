package io.spanwatch.dashboards.plan;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.cache.Caches;
import io.spanwatch.dashboards.api.Fleet;
import io.spanwatch.dashboards.api.Problem;
import io.spanwatch.fleet.AssessedBridge;
import io.spanwatch.fleet.Closures;
import io.spanwatch.fleet.FleetFront;
import io.spanwatch.fleet.FleetFront.Terms;
import io.spanwatch.fleet.FleetPlan;
import io.spanwatch.monitoring.ResultStatus;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans on one background thread, which only reads the published assessments. It works when someone
 * asks and something has changed, and then rests for as long again, so that it takes half a core at
 * the most from the intake.
 */
final class Planner {
  private static final int YEARLY_BUDGETS_KEPT = 4;
  private static final Duration LONGEST_REST = Duration.ofSeconds(30);

  /**
   * The plan, and whether it follows every assessment that was published before it was asked for.
   */
  record Answer(FleetPlan plan, boolean current) {}

  private record Planned(
      List<AssessedBridge> members, Terms terms, FleetFront front, List<String> warnings) {
    boolean stillHolds(List<AssessedBridge> now, Terms asked) {
      return terms.equals(asked)
          && members.size() == now.size()
          && IntStream.range(0, now.size()).allMatch(i -> members.get(i).isCloseTo(now.get(i)));
    }
  }

  private final Fleet fleet;
  private final int horizonYears;
  private final Supplier<Closures> closureSource;
  private final Clock clock;
  private final Duration patience;
  private final ExecutorService thread =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(YEARLY_BUDGETS_KEPT),
          Planner::daemon);

  // Both are by yearly budget. The second is guarded by this.
  private final Cache<Optional<Double>, Planned> latest = Caches.ofSize(YEARLY_BUDGETS_KEPT);
  private final Map<Optional<Double>, Future<Planned>> waiting = new HashMap<>();

  // The planning thread's own.
  private @Nullable Closures closures;
  private long restUntilNanos = System.nanoTime();

  /** A caller waits for at most {@code patience}, and then gets the plan before. */
  Planner(
      Fleet fleet,
      int horizonYears,
      Supplier<Closures> closureSource,
      Clock clock,
      Duration patience) {
    this.fleet = fleet;
    this.horizonYears = horizonYears;
    this.closureSource = closureSource;
    this.clock = clock;
    this.patience = patience;
  }

  Answer plan(@Nullable Double budget, @Nullable Double yearlyBudget) {
    Optional<Double> key = Optional.ofNullable(yearlyBudget);
    try {
      Planned fresh = request(key).get(patience.toMillis(), TimeUnit.MILLISECONDS);
      return new Answer(fresh.front().plan(budget, fresh.warnings()), true);
    } catch (TimeoutException | RejectedExecutionException e) {
      Planned before = latest.getIfPresent(key);
      if (before == null) {
        throw new Problem(503, "The plan is being worked out. Try again in a moment.");
      }
      return new Answer(before.front().plan(budget, before.warnings()), false);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Problem problem
          ? problem
          : new IllegalStateException("planning failed", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Problem(503, "The service is stopping.");
    }
  }

  /** Callers share a run that has not yet read the assessments. */
  private synchronized Future<Planned> request(Optional<Double> key) {
    return waiting.computeIfAbsent(key, unused -> thread.submit(() -> refresh(key)));
  }

  private Planned refresh(Optional<Double> key) throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(restUntilNanos - System.nanoTime());
    synchronized (this) {
      waiting.remove(key);
    }
    long start = System.nanoTime();
    Planned planned = planned(key);
    long end = System.nanoTime();
    restUntilNanos = end + Math.min(end - start, LONGEST_REST.toNanos());
    latest.put(key, planned);
    return planned;
  }

  private Planned planned(Optional<Double> key) {
    if (closures == null) {
      closures = closureSource.get();
    }
    List<AssessedBridge> members = new ArrayList<>();
    List<Bridge> bridges = fleet.bridges();
    for (Bridge bridge : bridges) {
      if (fleet.status(bridge.id()).state() == ResultStatus.State.CURRENT) {
        fleet.assessment(bridge.id()).ifPresent(one -> members.add(AssessedBridge.of(bridge, one)));
      }
    }
    if (members.isEmpty()) {
      throw new Problem(503, "No bridge has a current assessment yet. Try again in a moment.");
    }
    List<String> warnings = new ArrayList<>(closures.warnings());
    if (members.size() < bridges.size()) {
      warnings.add(
          "%s of the %s bridges are left out until they have a current assessment."
              .formatted(bridges.size() - members.size(), bridges.size()));
    }
    Terms terms = new Terms(LocalDate.now(clock), horizonYears, key.orElse(null));
    Planned before = latest.getIfPresent(key);
    if (before != null && before.stillHolds(members, terms)) {
      return new Planned(before.members(), terms, before.front(), warnings);
    }
    return new Planned(
        members, terms, new FleetFront(members, closures.byBridge(), terms), warnings);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "planner");
    thread.setDaemon(true);
    return thread;
  }
}
