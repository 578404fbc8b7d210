package io.spanwatch.ingest.samples;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.text.DecimalMark;
import io.spanwatch.ingest.text.Row;
import io.spanwatch.ingest.text.Table;
import io.spanwatch.ingest.text.Tables;
import io.spanwatch.ingest.text.TextHead;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads LabVIEW's measurement files, in which each segment's header says when its channels began.
 */
final class LvmFile {
  private static final String MAGIC = "LabVIEW Measurement";
  private static final String NAMES = "X_Value";
  private static final Pattern SEPARATOR = Pattern.compile("\"?Separator\"?([\t,;]).*");
  private static final Pattern KEY =
      Pattern.compile(
          "Channels|Notes|Test_\\w+|UUT_.+|Samples|Date|Time|X0|Delta_X|[XY]_(Unit_Label|Dimension)|\\*\\*\\*.+|"
              + MAGIC);
  private static final List<String> OF_THE_FILE = List.of("Decimal_Separator", "X_Columns");
  private static final List<String> OF_A_SEGMENT =
      List.of(
          "Samples",
          "Date",
          "Time",
          "X0",
          "Delta_X",
          "Y_Unit_Label",
          "X_Dimension",
          "X_Unit_Label");

  private final Source source;
  private final SampleOptions options;
  private final SampleSink sink;
  private final Map<String, Row> stated = new HashMap<>();
  private List<LvmChannel> channels = List.of();
  private @Nullable SampleHeader header;
  private List<String> names = List.of();
  private DecimalMark mark = DecimalMark.POINT;
  private boolean inHeader;
  private boolean inSpecialBlock;
  private boolean newSegment;

  LvmFile(Source source, SampleOptions options, SampleSink sink) {
    this.source = source;
    this.options = options;
    this.sink = sink;
  }

  static boolean recognises(TextHead head) {
    return head.lines().stream()
        .limit(5)
        .anyMatch(line -> line.replace("\"", "").strip().startsWith(MAGIC));
  }

  static List<String> channelsIn(Source source, TextHead head) {
    try (Table table = open(source, head)) {
      while (table.next()) {
        if (table.row().text(0).equals(NAMES)) {
          return table.row().texts().stream()
              .filter(name -> !List.of(NAMES, "Comment", "").contains(name))
              .toList();
        }
      }
    }
    return List.of();
  }

  private static Table open(Source source, TextHead head) {
    return Tables.open(
        source,
        head,
        head.lines().stream()
            .map(SEPARATOR::matcher)
            .filter(Matcher::matches)
            .map(line -> line.group(1).charAt(0))
            .findFirst()
            .orElseGet(() -> head.delimiters().get(0)));
  }

  void read(TextHead head) {
    try (Table table = open(source, head)) {
      while (table.next()) {
        Row row = table.row();
        boolean values =
            !inHeader && !inSpecialBlock && (row.isBlank(0) || row.startsLikeNumber(0));
        if ((values || !takeHeading(row)) && !names.isEmpty()) {
          if (newSegment) {
            beginSegment(row);
          }
          channels.forEach(channel -> channel.take(table, mark));
        }
      }
    }
    if (names.isEmpty()) {
      throw new InputException(
          source.name() + ": the LabVIEW file has no row of names that starts with " + NAMES);
    }
    end();
  }

  private boolean takeHeading(Row row) {
    String key = row.text(0);
    if (inSpecialBlock || key.startsWith("***Start_Special")) {
      inSpecialBlock = !key.startsWith("***End_Special");
    } else if (key.equals(NAMES)) {
      names = row.texts();
      inHeader = false;
    } else if (inHeader || KEY.matcher(key).matches()) {
      if (key.equals("Channels")) {
        stated.remove("Y_Unit_Label");
      } else if (OF_THE_FILE.contains(key) || OF_A_SEGMENT.contains(key)) {
        stated.put(key, row.snapshot());
      }
      inHeader = !key.startsWith("***End_of_Header");
      newSegment = true;
    } else {
      return HeaderSearch.isRemark(row);
    }
    return true;
  }

  private void beginSegment(Row first) {
    newSegment = false;
    String number = stated("X0", 1) + stated("Delta_X", 1);
    boolean comma =
        number.contains(",")
            || (!number.contains(".") && stated("Decimal_Separator", 1).equals(","));
    mark = comma ? DecimalMark.COMMA : DecimalMark.POINT;
    SampleHeader next = header;
    if (next == null || !next.names().equals(names)) {
      end();
      SampleHeader changed = new SampleHeader(names, options);
      if (changed.columns().isEmpty()) {
        throw InputException.at(
            source.name(), first.line(), SampleHeader.noColumn(options.sensors(), names));
      }
      FileSettings settings = new FileSettings(source.name(), changed.sensors(), options, sink);
      channels =
          changed.columns().stream()
              .map(
                  column ->
                      new LvmChannel(
                          new SampleRows(
                              source, options, List.of(column), changed.columns().size(), sink),
                          names,
                          settings))
              .toList();
      next = changed;
      header = changed;
    }
    next.checkUnits(
        stated.containsKey("Y_Unit_Label") ? stated.get("Y_Unit_Label").texts() : List.of());
    next.requireUsable(cause -> InputException.at(source.name(), first.line(), cause));
    channels.forEach(channel -> channel.beginSegment(this::stated, first, mark));
  }

  /** The file's own header gives one value for all channels. */
  private String stated(String key, int cell) {
    Row row = stated.get(key);
    return row == null ? "" : row.text(row.isBlankFrom(2) ? 1 : cell);
  }

  private void end() {
    SampleHeader ended = header;
    if (ended != null) {
      channels.forEach(LvmChannel::flush);
      Set<Integer> times =
          IntStream.range(0, ended.names().size())
              .filter(cell -> ended.names().get(cell).equals(NAMES))
              .boxed()
              .collect(Collectors.toSet());
      sink.understood(
          new SampleLayout(
              "lvm",
              channels.stream()
                  .map(channel -> ended.channel(channel.column(), channel.description()))
                  .toList(),
              ended.unread(times)));
    }
  }
}
