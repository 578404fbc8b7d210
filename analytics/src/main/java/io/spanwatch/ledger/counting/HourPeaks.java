package io.spanwatch.ledger.counting;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.ledger.counting.Arrivals.Arrival;
import io.spanwatch.loads.Axles;
import io.spanwatch.strength.LoadEvent;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An hour's largest effects on a bridge, and the vehicles behind them. A side is 0 for the maximum
 * and 1 for the minimum.
 *
 * <p>The events are stored as a table, whose layout is a stored format. Row 2 · section + side
 * holds an event's time, its count of vehicles, and each one's row, place and effect. A vehicle's
 * row holds its lane, time, digest, whether its clock is coarse, and its loads and spacings.
 */
public record HourPeaks(int hour, Tally effects, Tally events) {
  private static final int FIRST_VEHICLE_ROW = 2 * Bridge.MOST_SECTIONS;
  private static final int MOST_NAMED = 8;
  private static final int BEFORE_AXLES = 5;

  /** A vehicle's part in an event. */
  record Part(Arrival arrival, double frontM, double effect) {}

  /** How many vehicles of an event are kept, so that the table has a row for each. */
  static int mostNamed(long sections) {
    return (int) Math.min(MOST_NAMED, (Cell.ROWS - FIRST_VEHICLE_ROW) / Math.max(1, 2 * sections));
  }

  /** The largest effects of all hours. */
  public static Ledger ledger(TallyStore store) {
    return new Ledger(store, "largest-effects");
  }

  /** Reads a tally of that ledger. */
  public static double largest(Tally effects, StrengthCheck check, boolean together) {
    return effects.get(Cell.LARGEST_EFFECT, check.section(), column(side(check), together));
  }

  /** The same, of either kind. */
  public static double largest(Tally effects, StrengthCheck check) {
    return Math.max(largest(effects, check, false), largest(effects, check, true));
  }

  /** Stores it in place of whatever the hour held. */
  public void storeIn(TallyStore store) {
    ledger(store).replace(hour, effects);
    if (!store.get(node(hour)).equals(events)) {
      store.put(node(hour), events);
    }
  }

  public static HourPeaks stored(TallyStore store, int hour) {
    return new HourPeaks(hour, ledger(store).hour(hour), store.get(node(hour)));
  }

  /** The event behind a limit state's largest effect in this hour. */
  public LoadEvent event(Bridge bridge, StrengthCheck check) {
    int row = 2 * check.section() + side(check);
    IntToDoubleFunction figure = column -> events.get(Cell.LOAD_EVENTS, row, column);
    return new LoadEvent(
        Hours.start(hour).plusMillis(Math.round(1e3 * figure.applyAsDouble(0))),
        largest(effects, check),
        IntStream.range(0, (int) figure.applyAsDouble(1))
            .mapToObj(
                i ->
                    member(
                        bridge,
                        (int) figure.applyAsDouble(2 + 3 * i),
                        figure.applyAsDouble(3 + 3 * i),
                        figure.applyAsDouble(4 + 3 * i)))
            .toList());
  }

  private LoadEvent.Member member(Bridge bridge, int row, double frontM, double effect) {
    double[] held = events.row(Cell.LOAD_EVENTS, row);
    int count = (held.length - BEFORE_AXLES + 1) / 2;
    Axles axles =
        Axles.of(
            Arrays.copyOfRange(held, BEFORE_AXLES, BEFORE_AXLES + count),
            Arrays.copyOfRange(held, BEFORE_AXLES + count, held.length));
    Lane lane = bridge.lanes().get((int) held[0]);
    Instant time = Instant.ofEpochMilli((long) held[1]);
    return new LoadEvent.Member(
        Vehicle.idOf(Hours.of(time), (long) held[2] << Integer.SIZE | (long) held[3]),
        lane.site(),
        lane.lane(),
        lane.statedDirection(),
        time,
        held[4] > 0,
        axles.grossKn(),
        effect,
        Arrays.stream(axles.loadsKn()).boxed().toList(),
        Arrays.stream(Deck.axlePositionsM(lane, axles, frontM))
            .mapToObj(xM -> Math.round(100 * xM) / 100.0)
            .toList());
  }

  private static TallyStore.Node node(int hour) {
    return new TallyStore.Node("load-events", 0, hour);
  }

  private static int side(StrengthCheck check) {
    return check.sense().sign() > 0 ? 0 : 1;
  }

  private static int column(int side, boolean together) {
    return side + (together ? 2 : 0);
  }

  /** Keeps the largest of the events that it is offered. */
  static final class Builder {
    private record Event(double atS, List<Part> parts) {}

    private final double[][] largest;
    private final Map<Integer, Event> byRow = new TreeMap<>();

    Builder(int sections) {
      largest = new double[sections][4];
    }

    double largest(int section, int side, boolean together) {
      return largest[section][column(side, together)];
    }

    void offer(
        int section, int side, boolean together, double effect, double atS, List<Part> parts) {
      if (effect > Math.max(largest(section, side, false), largest(section, side, true))) {
        byRow.put(2 * section + side, new Event(atS, parts));
      }
      largest[section][column(side, together)] = Math.max(effect, largest(section, side, together));
    }

    HourPeaks build(int hour) {
      TallyBuilder tally = new TallyBuilder();
      for (int section = 0; section < largest.length; section++) {
        for (int column = 0; column < largest[section].length; column++) {
          tally.add(Cell.LARGEST_EFFECT, section, column, largest[section][column]);
        }
      }
      Tally effects = tally.take();
      IdentityHashMap<Arrival, Integer> rows = new IdentityHashMap<>();
      byRow.forEach(
          (row, event) -> {
            DoubleStream.Builder figures =
                DoubleStream.builder().add(event.atS).add(event.parts.size());
            for (Part part : event.parts) {
              figures
                  .add(
                      rows.computeIfAbsent(part.arrival, unused -> FIRST_VEHICLE_ROW + rows.size()))
                  .add(part.frontM)
                  .add((float) part.effect);
            }
            put(tally, row, figures);
          });
      rows.forEach((arrival, row) -> put(tally, row, figuresOf(arrival)));
      return new HourPeaks(hour, effects, tally.take());
    }

    private static DoubleStream.Builder figuresOf(Arrival arrival) {
      DoubleStream.Builder figures =
          DoubleStream.builder()
              .add(arrival.lane())
              .add((double) arrival.raw().epochMs())
              .add((double) (arrival.digest() >>> Integer.SIZE))
              .add((double) (arrival.digest() & 0xFFFF_FFFFL))
              .add(Arrivals.isCoarse(arrival.raw()) && !arrival.stuck() ? 1 : 0);
      Arrays.stream(arrival.axles().loadsKn()).forEach(figures);
      Arrays.stream(arrival.axles().spacingsM()).forEach(figures);
      return figures;
    }

    private static void put(TallyBuilder tally, int row, DoubleStream.Builder figures) {
      double[] all = figures.build().toArray();
      for (int column = 0; column < all.length; column++) {
        tally.addUnrounded(Cell.LOAD_EVENTS, row, column, all[column]);
      }
    }
  }
}
