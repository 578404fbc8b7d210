package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.text.FoundHeader;
import io.spanwatch.ingest.text.Lookahead;
import io.spanwatch.ingest.text.Notation;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Tables;
import io.spanwatch.ingest.text.TextHead;
import io.spanwatch.ingest.text.TimePart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the header of a table of samples, or the place of one that the settings give. */
final class HeaderSearch {
  private static final int ROWS_LOOKED_AT = 200;

  /**
   * A header and its place.
   *
   * @param given whether the names come from the settings, so that the place is a row of values
   */
  record Found(FoundHeader place, List<String> names, boolean given) {
    /** The titles, and the header if the file has one. */
    int rowsAboveValues() {
      return place.titles() + (given ? 0 : 1);
    }
  }

  private HeaderSearch() {}

  /** Empty where no row near the top names a sensor's column, and no given header fits. */
  static Optional<Found> find(Source source, SampleOptions options) {
    Map<Notation, List<Sensor>> bySplitting = new LinkedHashMap<>();
    options
        .sensors()
        .forEach(
            sensor ->
                bySplitting
                    .computeIfAbsent(FileSettings.splitting(sensor), unused -> new ArrayList<>())
                    .add(sensor));
    for (Map.Entry<Notation, List<Sensor>> group : bySplitting.entrySet()) {
      Optional<FoundHeader> named =
          named(
              source,
              group.getKey(),
              new SampleOptions(group.getValue(), options.named(), null, options.now()));
      if (named.isPresent()) {
        return Optional.of(new Found(named.get(), named.get().names().texts(), false));
      }
    }
    Map<List<String>, Found> fitting = new LinkedHashMap<>();
    Set<Sensor.Mapping> tried = new HashSet<>();
    for (Sensor sensor : options.sensors()) {
      List<String> names = sensor.logging().mapping().header();
      if (!names.isEmpty() && tried.add(sensor.logging().mapping())) {
        firstValues(source, FileSettings.splitting(sensor), names.size())
            .ifPresent(place -> fitting.put(names, new Found(place, names, true)));
      }
    }
    if (fitting.size() > 1) {
      throw new InputException(
          source.name()
              + ": it has no header, and the 'header' of several sensors fits; say whose file it is, as in assess SENSOR=FILE or ingest --sensor");
    }
    return fitting.values().stream()
        .findFirst()
        .filter(found -> !new SampleHeader(found.names, options).columns().isEmpty());
  }

  /** The likeliest header of a table whose columns no sensor has claimed. */
  static Optional<Found> any(Source source) {
    Predicate<Row> names = row -> row.size() > 1 && isNames(row) && !row.holdsNumbers();
    return FoundHeader.in(source, Notation.DETECTED, names.and(HeaderSearch::namesTheTime))
        .or(
            () -> {
              Notation notation =
                  Sources.isZip(source)
                      ? Notation.DETECTED
                      : Notation.DETECTED.withDelimiter(
                          TextHead.of(source, Notation.DETECTED).delimiter());
              try (Lookahead table = new Lookahead(Tables.open(source, notation))) {
                int width =
                    table.peek(ROWS_LOOKED_AT).stream()
                        .reduce((above, below) -> below)
                        .filter(Row::holdsNumbers)
                        .map(Row::size)
                        .orElse(0);
                return FoundHeader.in(source, notation, names.and(row -> row.size() == width));
              }
            })
        .map(place -> new Found(place, place.names().texts(), false));
  }

  /** The header that the row is, if it is one. */
  static Optional<SampleHeader> headerIn(Row row, SampleOptions options) {
    return Optional.of(row)
        .filter(HeaderSearch::isNames)
        .map(names -> new SampleHeader(names.texts(), options))
        .filter(
            header -> !header.columns().isEmpty() && !SampleHeader.listsVehicles(header.names()));
  }

  /** A header may be written as a remark, too. */
  static boolean isRemark(Row row) {
    String first = row.text(0);
    return first.equals("TOA5")
        || first.startsWith("```")
        || (first.startsWith("#") && !first.matches("#(N/A|NV|[A-Z/0]+[!?]|#+)"));
  }

  private static boolean isNames(Row row) {
    if (row.startsLikeNumber(0)) {
      return false;
    }
    TimeName first = TimeName.of(row.text(0));
    return !isRemark(row)
        || first.isRecordNumber()
        || (first.stem().length() < 20 && (first.isTime() || first.stem().startsWith("date")))
        || row.text(0).equals("#");
  }

  /** A title may name a gauge too, so a row that also names the time goes first. */
  private static Optional<FoundHeader> named(
      Source source, Notation notation, SampleOptions options) {
    Predicate<Row> isHeader = row -> headerIn(row, options).isPresent();
    Optional<FoundHeader> first = FoundHeader.in(source, notation, isHeader);
    if (notation.delimiter() == null && first.filter(HeaderSearch::isLinedUpWithTabs).isPresent()) {
      return named(source, notation.withDelimiter(' '), options);
    }
    if (first.isEmpty() || namesTheTime(first.get().names())) {
      return first;
    }
    Optional<FoundHeader> better =
        FoundHeader.in(source, notation, isHeader.and(HeaderSearch::namesTheTime))
            .or(
                () ->
                    FoundHeader.in(
                        source,
                        notation,
                        isHeader.and(row -> row.size() > 1 && !row.holdsNumbers())));
    if (better.isPresent() && !hasValuesAbove(better.get(), first.get().titles())) {
      return better;
    }
    // A lone column may have decimal commas.
    return first.get().names().size() == 1 && notation.delimiter() == null
        ? FoundHeader.in(source, notation.withDelimiter('\t'), isHeader).or(() -> first)
        : first;
  }

  /**
   * Whether the tabs pad the columns, so that rows have a value for each name, but not in its cell.
   */
  private static boolean isLinedUpWithTabs(FoundHeader header) {
    if (!Character.valueOf('\t').equals(header.delimiter())) {
      return false;
    }
    List<String> names = header.names().texts();
    long named = names.stream().filter(name -> !name.isEmpty()).count();
    try (Lookahead table = new Lookahead(header.opener().get())) {
      table.skip(header.titles() + 1);
      List<Row> rows = table.peek(10).stream().filter(Row::holdsNumbers).toList();
      return !rows.isEmpty()
          && rows.stream()
              .allMatch(
                  row ->
                      !row.text(0).contains(":")
                          && String.join(" ", row.texts()).strip().split(" +", -1).length == named
                          && IntStream.range(0, names.size())
                              .anyMatch(cell -> row.isBlank(cell) != names.get(cell).isEmpty()));
    }
  }

  private static boolean hasValuesAbove(FoundHeader header, int from) {
    return above(header).stream()
        .skip(from)
        .anyMatch(row -> row.startsLikeNumber(0) && row.startsLikeNumber(1));
  }

  private static List<Row> above(FoundHeader header) {
    try (Lookahead table = new Lookahead(header.opener().get())) {
      return table.peek(header.titles());
    }
  }

  private static boolean namesTheTime(Row row) {
    return row.texts().stream()
        .anyMatch(
            name ->
                name.length() < 60
                    && (TimeName.of(name).isTime() || TimePart.named(name).isPresent()));
  }

  private static Optional<FoundHeader> firstValues(Source source, Notation notation, int width) {
    Notation split =
        width == 1 && notation.delimiter() == null ? notation.withDelimiter('\t') : notation;
    return FoundHeader.in(
            source,
            split,
            row ->
                row.size() >= width
                    && row.isBlankFrom(width)
                    && !isRemark(row)
                    && (row.startsLikeNumber(0) || (row.startsLikeNumber(1) && width > 2))
                    && (width > 1 || row.text(0).matches("[-+.,\\deE]{1,30}")))
        .filter(
            place ->
                above(place).stream().noneMatch(row -> SampleHeader.listsVehicles(row.texts())));
  }
}
