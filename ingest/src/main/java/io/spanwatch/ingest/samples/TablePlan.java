package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.text.CountUnit;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.RowTimes;
import io.spanwatch.ingest.text.TimeCells;
import io.spanwatch.ingest.text.TimePart;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the rows under one header are read: which time each sensor's column has. */
final class TablePlan {
  private final SampleHeader header;
  private final Preamble preamble;
  private final FileSettings settings;
  private final List<String> units;
  private final @Nullable Instant statedStart;
  private final TimeSearch search;
  private final Map<TimeColumn, List<SampleHeader.Column>> columnsByTime = new LinkedHashMap<>();

  /** Takes the first rows under the header, and the start that a title states. */
  TablePlan(
      SampleHeader header,
      Preamble preamble,
      List<Row> rows,
      @Nullable Instant statedStart,
      FileSettings settings) {
    this.header = header;
    this.preamble = preamble;
    this.settings = settings;
    this.statedStart = statedStart;
    units = preamble.units();
    search =
        new TimeSearch(
            header.names(),
            units,
            rows.subList(preamble.rows(0), rows.size()),
            Set.copyOf(header.cells()),
            settings.notation());
    Map<TimePart, String> mapped = settings.timeColumns();
    Optional<TimeCells> found =
        mapped.isEmpty()
            ? search.recognised(
                statedStart != null || settings.givesStart() || preamble.start(0).isPresent())
            : Optional.of(search.mapped(mapped, settings::error));
    Map<List<Object>, TimeColumn> shared = new HashMap<>();
    for (SampleHeader.Column column : header.columns()) {
      TimeColumn own = timeOf(column.cell(), found, mapped.isEmpty());
      TimeColumn time =
          shared.computeIfAbsent(
              Arrays.asList(own.cells().all(), own.stepUs(), own.start()), unused -> own);
      columnsByTime.computeIfAbsent(time, unused -> new ArrayList<>()).add(column);
    }
  }

  Map<TimeColumn, List<SampleHeader.Column>> columnsByTime() {
    return columnsByTime;
  }

  /** How many rows stand between the header and the values. */
  int rowsBeforeValues() {
    return preamble.rows(columnsByTime.keySet().iterator().next().cells().first());
  }

  private TimeColumn timeOf(int cell, Optional<TimeCells> found, boolean maySeekOwn) {
    String text = preamble.start(cell).orElse("");
    Instant start = text.isEmpty() ? statedStart : settings.instantOf(text);
    double stepUs = preamble.stepUs(cell);
    Optional<TimeCells> cells = found;
    if (maySeekOwn && stepUs > 0) {
      cells =
          search.counts().stream()
              .filter(other -> preamble.stepUs(other) == stepUs)
              .findFirst()
              .map(search::single);
    } else if (maySeekOwn) {
      cells =
          found.map(
              first ->
                  first.has(TimePart.TIMESTAMP)
                      ? search.single(nearest(search.alike(first.first()), cell))
                      : first);
    }
    double fixedUs = stepUs > 0 ? stepUs : settings.stepUs().orElse(0.0);
    if (cells.isEmpty() && fixedUs > 0) {
      return new TimeColumn(
          new TimeCells(Map.of(), List.of(), List.of()), "", null, null, fixedUs, start);
    }
    return inColumns(
        cells
            .or(search::likeliest)
            .orElseThrow(
                () ->
                    settings.error(
                        "none of its columns "
                            + SampleHeader.listed(header.names())
                            + " is known as the time; set 'time_column:', or 'rate_hz:' if there is none, "
                            + FileSettings.WHERE)),
        start);
  }

  /** Where each channel has its own time, it stands before the channel, unless the last is last. */
  private int nearest(List<Integer> times, int cell) {
    boolean follows = times.get(0) > 0 && times.get(times.size() - 1) == header.names().size() - 1;
    return (follows
            ? times.stream().filter(time -> time > cell).findFirst()
            : times.stream().filter(time -> time < cell).reduce(Math::max))
        .orElse(times.get(0));
  }

  private TimeColumn inColumns(TimeCells cells, @Nullable Instant start) {
    String name =
        cells.all().stream()
            .map(header.names()::get)
            .map(RowTimes::quoted)
            .collect(Collectors.joining(", "));
    TimeName heading = TimeName.of(header.names().get(cells.first()));
    String below = cells.first() < units.size() ? units.get(cells.first()) : "";
    List<CountUnit> stated =
        Stream.of(settings.timeUnit(), heading.countUnit(), CountUnit.named(below))
            .flatMap(Optional::stream)
            .distinct()
            .toList();
    stated = stated.isEmpty() ? preamble.timeUnitInTitles().stream().toList() : stated;
    if (stated.size() > 1 && cells.has(TimePart.TIMESTAMP)) {
      throw settings.error(
          "the time "
              + name
              + " is said to be both in "
              + stated.get(0)
              + " and in "
              + stated.get(1));
    }
    String unknown = TimeName.isNoUnit(below) ? heading.unit() : below;
    String doubt = null;
    if (stated.isEmpty() && !unknown.isEmpty()) {
      doubt =
          "the time "
              + name
              + " is in "
              + RowTimes.quoted(unknown)
              + ", which is unknown; set 'time_unit:' to "
              + CountUnit.CHOICES
              + " "
              + FileSettings.WHERE;
    } else if (stated.isEmpty() && !heading.meansSeconds()) {
      doubt =
          "the column "
              + name
              + " must hold the time, and has no unit; call it time_s or time_ms, or set 'time_column:' and 'time_unit:' "
              + FileSettings.WHERE;
    }
    return new TimeColumn(cells, name, stated.isEmpty() ? null : stated.get(0), doubt, 0, start);
  }
}
