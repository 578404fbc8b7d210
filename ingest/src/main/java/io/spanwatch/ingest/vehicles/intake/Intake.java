package io.spanwatch.ingest.vehicles.intake;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.TableMapping;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DateOrder;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.LocalClock;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.vehicles.intake.RowFault.Reason;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.VehicleBatch.RejectedRows;
import io.spanwatch.loads.Axles;
import io.spanwatch.text.Words;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes one source's rows from any format: finds the site and the instant, checks, and counts. */
public final class Intake {
  /** The site of a row that has none. */
  public static final String NO_SITE = "";

  private static final int COARSE_MS = 60_000;
  private static final long HOUR_MS = 3_600_000;
  private static final long EARLIEST_MS = Instant.parse("1950-01-01T00:00:00Z").toEpochMilli();

  private final Source source;
  private final ReadOptions options;
  private final VehicleSink sink;
  private final long linesDelivered;
  private final long latestMs;
  private final @Nullable Site given;
  private final Map<String, Site> sites = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** By site, the rejected rows that wait for a row with a time. */
  private final Map<String, Integer> undated = new HashMap<>();

  /** The row whose time has been read, while its axles are checked. */
  private @Nullable Draft checking;

  private int latestHour = Integer.MIN_VALUE;
  private boolean anyRow;
  private boolean anyOffset;
  private long vehicles;
  private long hourNotes;
  private long rejected;

  /** A given site of {@link #NO_SITE} takes the rows of any site under its settings. */
  public Intake(Source source, ReadOptions options, VehicleSink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
    linesDelivered = source.linesDelivered();
    latestMs = options.now().toEpochMilli() + HOUR_MS;
    String id = options.site();
    given =
        id == null
            ? null
            : new Site(
                id,
                options
                    .sites()
                    .apply(id)
                    .orElseThrow(
                        () ->
                            new InputException(
                                source.name() + ": unknown site " + RowFault.quoted(id))));
  }

  public SiteSettings settings() {
    return given == null ? SiteSettings.defaults(NO_SITE) : given.settings;
  }

  /** Passes the row on, or throws its {@link RowFault}. */
  public void accept(Draft row, long line) {
    Site site = siteOf(row.site);
    long epochMs = instantOf(row, site, line);
    latestHour = (int) Math.floorDiv(epochMs, HOUR_MS);
    placeUndated(latestHour);
    HourNote note = row.note;
    if (note != null) {
      if (line > linesDelivered) {
        hourNotes++;
        sink.hourNote(site.id, latestHour, note);
      }
    } else {
      checking = row;
      Axles axles = RejectRules.axlesOf(row, site.settings.limits());
      checking = null;
      int occurrence = Math.max(0, row.occurrence);
      LocalClock clock = site.clock;
      if (row.resolutionMs >= COARSE_MS && row.occurrence == Draft.NOT_GIVEN) {
        occurrence = site.seen.count(epochMs, row.lane, row.direction, axles);
      } else if (!row.hasOffset
          && clock != null
          && clock.toOtherPassMs() != 0
          && site.seen.count(epochMs, row.lane, row.direction, axles) > 0) {
        // The same reading twice in the hour that repeats is one truck in each pass of it.
        epochMs += clock.toOtherPassMs();
      }
      if (line > linesDelivered) {
        vehicles++;
        sink.vehicle(
            site.id,
            new Vehicle(
                epochMs,
                row.lane,
                row.direction,
                row.speedKmh,
                row.resolutionMs,
                occurrence,
                axles));
      }
    }
    anyRow = true;
  }

  /** The site is the row's own, as far as it could be read. */
  public void reject(@Nullable String site, String place, long line, RowFault fault, String raw) {
    anyRow = true;
    Draft timed = checking;
    checking = null;
    if (line > linesDelivered) {
      rejected++;
      String id =
          site != null && (sites.containsKey(site) || options.sites().apply(site).isPresent())
              ? site
              : NO_SITE;
      id = given == null ? id : given.id;
      if (timed != null) {
        sink.rejectedIn(id, latestHour, new RejectedRows(timed.lane, timed.direction, 1));
      } else {
        undated.merge(id, 1, Integer::sum);
        placeUndated(latestHour);
      }
      sink.rejected(
          id,
          new Rejection(
              place, line, fault.reason().code(), String.valueOf(fault.getMessage()), raw));
    }
  }

  public void note(String text) {
    if (notes.size() < 20) {
      notes.add(text);
    }
  }

  public Recognition recognition(
      VehicleFormat format,
      String encoding,
      Notation notation,
      List<Recognition.Column> columns,
      List<String> ignored) {
    if (!anyRow) {
      throw new InputException(source.name() + ": the file is empty: it holds no vehicle records");
    }
    placeUndated(Hours.of(options.now()));
    Character delimiter = notation.delimiter();
    return new Recognition(
        source.name(),
        format,
        encoding,
        delimiter == null ? null : delimiter.toString(),
        notation.decimalMark() == DecimalMark.UNKNOWN ? null : word(notation.decimalMark()),
        notation.dateOrder() == DateOrder.UNKNOWN ? null : word(notation.dateOrder()),
        columns,
        ignored,
        List.copyOf(notes),
        vehicles,
        hourNotes,
        rejected);
  }

  private static String word(Enum<?> constant) {
    return Words.of(constant);
  }

  private void placeUndated(int hour) {
    if (!undated.isEmpty() && hour != Integer.MIN_VALUE) {
      undated.forEach(
          (site, rows) ->
              sink.rejectedIn(
                  site, hour, new RejectedRows(RejectedRows.NO_LANE, Vehicle.NO_DIRECTION, rows)));
      undated.clear();
    }
  }

  private Site siteOf(@Nullable String named) {
    if (given != null && (named == null || named.equals(given.id))) {
      return given;
    }
    if (named == null) {
      throw new RowFault(
          Reason.SITE,
          "the row names no site; give it a 'site', or name the site when you send it");
    }
    if (given != null && !given.id.equals(NO_SITE)) {
      throw new RowFault(
          Reason.SITE,
          "the row is from site "
              + RowFault.quoted(named)
              + ", not '"
              + given.id
              + "'; if the column means something else, list it in 'ignore:' "
              + TableMapping.WHERE);
    }
    Site site = sites.get(named);
    if (site == null) {
      if (given != null && sites.size() > 1_000) {
        return given;
      }
      site =
          new Site(
              named,
              options
                  .sites()
                  .apply(given == null ? named : NO_SITE)
                  .orElseThrow(
                      () ->
                          new RowFault(
                              Reason.SITE,
                              "unknown site "
                                  + RowFault.quoted(named)
                                  + "; no bridge has a lane there")));
      sites.put(named, site);
    }
    return site;
  }

  private long instantOf(Draft row, Site site, long line) {
    long epochMs = row.timeMs;
    LocalClock clock = site.clock;
    if (row.hasOffset) {
      anyOffset = true;
    } else if (clock != null) {
      epochMs = clock.toEpochMs(row.timeMs);
      if (!site.zoneNoted) {
        note("Times with no offset are read in the time zone " + site.zone + ".");
        site.zoneNoted = true;
      }
    } else {
      String cause =
          "the time has no offset, and no time zone is set; set 'timezone:' in the site's settings or in the bridge file";
      if (given != null && !anyOffset) {
        throw InputException.at(source.name(), line, cause);
      }
      throw new RowFault(Reason.TIME, cause);
    }
    if (epochMs > latestMs) {
      throw new RowFault(
          Reason.FUTURE_TIME,
          "the time "
              + Instant.ofEpochMilli(epochMs)
              + " is more than an hour in the future; check the recorder's clock and the time zone");
    }
    if (epochMs < EARLIEST_MS) {
      throw new RowFault(
          Reason.TIME, "the time " + Instant.ofEpochMilli(epochMs) + " is before 1950");
    }
    return epochMs;
  }

  private static final class Site {
    final String id;
    final SiteSettings settings;
    final @Nullable ZoneId zone;
    final @Nullable LocalClock clock;
    final Occurrences seen = new Occurrences();
    boolean zoneNoted;

    Site(String id, SiteContext context) {
      this.id = id;
      settings = context.settings();
      zone = context.zone();
      clock = zone == null ? null : new LocalClock(zone);
    }
  }
}
