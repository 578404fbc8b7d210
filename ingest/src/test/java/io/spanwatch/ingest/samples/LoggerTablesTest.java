package io.spanwatch.ingest.samples;

import static io.spanwatch.ingest.samples.ReadSamples.G1;
import static io.spanwatch.ingest.samples.ReadSamples.TEN;
import static io.spanwatch.ingest.samples.ReadSamples.assertRefused;
import static io.spanwatch.ingest.samples.ReadSamples.g1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.samples.preview.SamplePreview;
import io.spanwatch.ingest.sources.Source;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Most files here were written by hand to hold 5, -7.5 and 9, at 0, 0.6 and 1.2 s after ten. */
public class LoggerTablesTest {
  public static final String STARTED = g1("start: 2024-05-01T10:00:00Z");
  public static final String CATMAN =
      """
      HBM_CATMAN_DATAFILE_40

      02.05.2024
      08:12
      CHANNELS: 4

      Time 1 CH=1\tT CH=2\tG1 CH=3\tTime 2 CH=4
      s\t°C\tµm/m\ts
      2024-05-01-10:06\t2024-05-01-10:06\t2024-05-01-10:06\t2024-05-01-10:06
      T0 =01.05.24 10:00:00\tT0 =01.05.24 10:00:00\tT0 =01.05.24 10:00:00\tT0 =01.05.24 10:00:00
      dt =1000 ms\tdt =1000 ms\tdt =600 ms\tdt =600 ms
      0  Zero\t0  Zero\t0  Zero\t0  Zero
      0\t0\t2,1\t0

      0,0\t20,5\t5\t0,0
      1,0\t20,6\t-7,5\t0,6
      \t\t9\t1,2
      """;
  public static final String LVM =
      """
      LabVIEW Measurement\t
      Separator\tTab
      Decimal_Separator\t.
      X_Columns\tOne
      Date\t2024/04/30
      Time\t09:00:00.5
      ***End_of_Header***\t

      """
          + segment(
              "10:00:00.0000000000000000000",
              "0.0",
              "0.0\t1\t5\n0.6\t1\t-7.5\ta truck\n1.2\t1\t9\n");

  private static String segment(String time, String x0, String rows) {
    return """
        Channels\t2\t
        Samples\t3\t3\t
        Date\t2024/05/01\t2024/05/01\t
        Time\t%1$s\t%1$s\t
        Y_Unit_Label\tVolts\tmicrostrain\t
        X_Dimension\tTime\tTime\t
        X0\t%2$s\t%2$s\t
        Delta_X\t0.600000\t0.600000\t
        ***End_of_Header***\t\t
        X_Value\tG2\tG1\tComment
        """
            .formatted(time, x0)
        + rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time,G1\n(ms),(microstrain)\n\n0,5\n600,-7.5\n1200,9\n",
        "Time;G1\nmin;µm/m\n0;5\n0,01;-7,5\n0,02;9\n",
        "Time,G1\nChannel,first\n[us],\n0,5\n600000,-7.5\n1200000,9\n",
        "Time,G1\nms,1e-6\n0,5\n600,-7.5\n1200,9\n",
        "# Time in ms\nTime,G1\n0,5\n600,-7.5\n1200,9\n",
        "time\t\tG1\tG2\n0\t5\t1\n0.6\t-7.5\t1\n1.2\t9\t1\n",
        "Date/Time,G1\n45413.416666667,5\n45413.416673611,-7.5\n45413.416680556,9\n",
        "t,G1\n2024/05/01 10:00:00:000,5\n2024/05/01 10:00:00:600,-7.5\n2024/05/01 10:00:01:200,9\n",
        "ms,ue\nTime,G1\n0,5\n600,-7.5\n1200,9\n",
        "Time,G1\n# ms,ue\n0,5\n600,-7.5\n1200,9\n",
        "Scan,Elapsed time [min],G1 CH=3\n1,0,5\n2,0.01,-7.5\n3,0.02,9\n",
        "G1,TimeMs\n5,0\n-7.5,600\n9,1200\n",
        "Sensor,G1\nZeit in ms,G1\n0,5\n600,-7.5\n1200,9\n",
        "t/ms,G1\n0,5\n600,-7.5\nt/ms,G1\n1200,9\n",
        "Time,G1\nms,ue\n0,5\n600,-7.5\nTime,G1\n1200,9\n",
        "Time,G1\nms,ue\n0,5\n600,-7.5\nG1,Time\nue,s\n9,1.2\n",
        "# start: 2024-05-01T10:00:00Z\nt,G1\n0,5\n0.6,-7.5\n# start: 2024-05-01T10:00:01.2Z\nt,G1\n0,9\n",
        "time_s,G2,time_s,G1\n0,1,0,5\n5,1,0.6,-7.5\n,,1.2,9\n",
        "# pier 2\n#  time   G2    G1\n   0.0    1     5\n   0.6    1  -7.5\n   1.2    1     9\n",
        "Time (ms)   G1 (um/m)\n0     5\n600 \t -7.5\n1200  9\n",
        "Time  G1\n[ms]  [ue]\n0  5\n600  -7,5\n1200  9\n",
        "timestamp  G1\n2024-05-01 10:00:00.0  5\n2024-05-01 10:00:00.6  -7.5\n2024-05-01 10:00:01.2  9\n",
        "Date Time G1\n2024-05-01 10:00:00.0 5\n2024-05-01 10:00:00.6 -7.5\n2024-05-01 10:00:01.2 9\n",
        "No,Date,Time,G1\n1,5/1/2024,10:00:00.0 AM,5\n2,5/1/2024,10:00:00.6 AM,-7.5\n3,5/1/2024,10:00:01.2 AM,9\n",
        "Datum;Uhr;G1\n01.05.2024;10:00:00,0;5\n01.05.2024;10:00:00,6;-7,5\n01.05.2024;10:00:01,2;9\n",
        "Date,Time,G1\n2024-05-01 00:00:00,10:00:00,5\n2024-05-01 00:00:00,10:00:00.6,-7.5\n2024-05-01 00:00:00,10:00:01.2,9\n",
        "Date,Time,Millisecond,G1\n2024-05-01,10:00:00,0,5\n2024-05-01,10:00:00,600,-7.5\n2024-05-01,10:00:01,200,9\n",
        "Date,Time,G1\n20240501,100000,5\n20240501,100000.6,-7.5\n20240501,100001.2,9\n",
        "Year,Month,Day,Hour,Minute,Second,G1\n2024,5,1,10,0,0,5\n2024,5,1,10,0,0.6,-7.5\n2024,5,1,10,0,1.2,9\n",
        "RECORD,When,G1\n45000,2024-05-01T10:00:00Z,5\n45001,2024-05-01T10:00:00.6Z,-7.5\n45002,2024-05-01T10:00:01.2Z,9\n",
        "ts,G1\n1714557600000000,5\n1714557600600000,-7.5\n1714557601200000,9\n",
        "n,time_ns,G1\n1,1714557600000000000,5\n2,1714557600600000000,-7.5\n3,1714557601200000000,9\n"
      })
  void findsTheTimeAndItsUnit(String file) {
    assertTheSeries(STARTED.replace("}", ", date_order: month-first}"), file);
  }

  @Test
  void givesBackTheZerosThatASpreadsheetDropped() {
    assertThat(ReadSamples.of(G1, "DAY,HHMMSS,G1\n20240501,7,1\n20240501,2507,2\n").timesMs("G1"))
        .containsExactly((7 - 36_000) * 1e3, (25 * 60 + 7 - 36_000) * 1e3);
  }

  @Test
  void settingsMapWhatATableDoesNotExplain() {
    String start = ", start: 2024-05-01T10:00:00Z";
    assertTheSeries(
        g1("time_column: X, time_unit: ms" + start), "A,X,G1\n3,0,5\n2,600,-7.5\n1,1200,9\n");
    assertTheSeries(
        g1("header: [t, G1], time_unit: min" + start), "Pier 2\n0 5\n0.01 -7.5\n0.02 9\n");
    assertTheSeries(g1("rate_hz: 1.6666666667" + start), "G1\n5\n-7,5\nG1\n9\n");
    assertTheSeries(g1("rate_hz: 1.6666666667, header: [G1]" + start), "5\n-7.5\n9\n");
    assertTheSeries(
        g1("column: DMS, time_column: {date: D, time: U}, date_pattern: 'yyMMdd HH-mm-ss.S'"),
        "U|DMS|D\n10-00-00.0|5|240501\n10-00-00.6|-7.5|240501\n10-00-01.2|9|240501\n");
  }

  @Test
  void readsCatmanWithATimeForEachRate() {
    assertTheSeries(G1, CATMAN);
    assertTheSeries(G1, CATMAN.replace("\tdt =600 ms\n", "\tdt =1 ms\n"));
    ReadSamples both = ReadSamples.of(G1 + ", {id: T, kind: temperature, unit: degC}", CATMAN);
    assertThat(both.timesMs("T")).containsExactly(0.0, 1000.0);
    assertThat(both.rejections).isEmpty();
    assertThat(ReadSamples.of(g1("timezone: Europe/Berlin"), CATMAN).timesMs("G1"))
        .startsWith(-7_200_000.0);
  }

  @Test
  void readsLabviewInEveryLayout() {
    String head = LVM.substring(0, LVM.indexOf("Channels"));
    String first = head + segment("10:00:00", "0.0", "0.0\t1\t5\n0.6\t1\t-7.5\n");
    for (String file :
        List.of(
            LVM,
            LVM.replace('.', ','),
            LVM.replace('\t', ',').replace("Tab", "Comma"),
            LVM.replace("One", "No").replaceAll("(?m)^\\d\\.\\d\t", "\t"),
            LVM.replaceAll("(?m)^(\\d)(\\.\\d\t)", "379740240$1$2"),
            LVM.replace("One", "Multi")
                .replace("\tG2", "\tG2\tX_Value")
                .replaceAll("(?m)^(\\d\\.\\d)\t1", "7$1\t1\t$1")
                .replaceAll("(?m)^([\\w_]+\t[^\t\n]+)(\t[^\t\n]+\t)$", "$1\t$2"),
            first + "\n" + segment("10:00:01.2", "0.0", "0.0\t1\t9\n"),
            first + "\n" + segment("10:00:00", "1.2", "1.2\t1\t9\n"),
            first + "\n" + segment("10:00:01.2", "1.2", "1.2\t1\t9\n"),
            first + "***Start_Special***\n7\t7\t7\n***End_Special***\n1.2\t1\t9\n")) {
      assertTheSeries(G1, file);
    }
  }

  @Test
  void refusesWithOneCause() {
    assertRefused(STARTED, "Time,G1\nticks,ue\n0,5\n", "is in 'ticks', which is unknown");
    assertRefused(STARTED, "Time,G1\n0.001 s,ue\n0,5\n", "is in '0.001 s', which is unknown");
    assertRefused(
        STARTED,
        "Time,G1\n45413.416666667,5\n45413.416673611,6\n",
        "seconds or a spreadsheet's date");
    assertRefused(STARTED, "time_s,G1\nms,ue\n0,5\n", "both in s and in ms");
    assertRefused(G1, "Record,G1\n45000,5\n45001,6\n", "is known as the time");
    assertRefused(STARTED, "Load,G1\n0,5\n", "must hold the time");
    assertRefused(G1, "Date,Time,G1\n2024-05-01,0.01,5\n", "'0.01' is no time of day");
    assertRefused(G1, "Time,G1\n1.71456E+18,5\n1.71456E+18,6\n", "a spreadsheet has rounded");
    assertRefused(
        G1,
        "Time,G1\n" + "10:00:00,5\n".repeat(500),
        "no row could be used; the first is file line 2");
    assertRefused(
        G1, "t,G1\n" + "2024-05-01T10:00:00Z,5 ue\n".repeat(20_000), "'5 ue' is no sample");
    assertRefused(G1, "0,5\n1,6\n", "'header:'");
    assertRefused(G1, LVM.replace("microstrain", "Strain"), "gives G1 in 'Strain'");
    assertRefused(
        G1,
        LVM.replace("\tTime\t", "\tFrequency\t").replace("\tTime\t", "\tFrequency\t"),
        "not Time");
    assertRefused(
        G1,
        LVM.replace("One", "No").replace("\t3", "\t1").replace("0.600000", "1.000000"),
        "is no rate");
    assertRefused(G1, LVM.replace("2024/05/01", "1904/01/01"), "their start is unknown");
  }

  @Test
  void namesEveryBadRowOfAFileThatHasAGoodOne() {
    ReadSamples read = ReadSamples.of(STARTED, "t,G1\n" + "x,1\n".repeat(300) + "0,5\n");
    assertThat(read.values("G1")).containsExactly(5.0);
    assertThat(read.rejections).hasSize(300);
    assertThat(ReadSamples.of(STARTED, "t G2 G1\n0 1 5\n1 7\n2 1 9\n3 1 9\n").rejections)
        .extracting(Rejection::line)
        .containsExactly(3L);
  }

  @Test
  void aPreviewKeepsEveryPeakInAFewHundredStretches() {
    String file =
        "time_ms,G1,G2 [mV]\n"
            + IntStream.range(0, 50_000)
                .mapToObj(i -> 4 * i + "," + (i == 31_111 ? 500 : i % 7) + ",NaN\n")
                .collect(Collectors.joining());
    Source source = Source.of("file", file.getBytes(StandardCharsets.UTF_8));

    SamplePreview declared = SamplePreview.of(source, ReadSamples.options(STARTED));
    SamplePreview.Channel gauge = declared.channels().get(0);
    assertThat(declared.ignoredColumns()).containsExactly("G2 [mV]");
    assertThat(gauge.rateHz()).isEqualTo(250);
    assertThat(gauge.from()).isEqualTo(TEN);
    // By hand: 500 microstrain at 200 GPa, at 31,111 times 4 ms.
    assertThat(gauge.stressRangeMpa()).isCloseTo(100, within(1e-9));
    assertThat(gauge.plot())
        .hasSizeBetween(200, 400)
        .filteredOn(part -> part.max() == 500)
        .singleElement()
        .satisfies(part -> assertThat(part.afterS()).isBetween(123.4, 124.444));

    SamplePreview every = SamplePreview.ofEveryColumn(source, ZoneOffset.UTC, null, TEN);
    assertThat(every.channels())
        .extracting(SamplePreview.Channel::missing)
        .containsExactly(0L, 50_000L);
    assertThat(every.channels().get(1).unit()).isEqualTo("mV");
    assertThat(every.channels().get(0).from()).isNull();
  }

  private static void assertTheSeries(String sensor, String file) {
    ReadSamples read = ReadSamples.of(sensor, file);
    assertThat(read.rejections).as(file).isEmpty();
    assertThat(read.values("G1")).as(file).containsExactly(5.0, -7.5, 9.0);
    assertThat(read.timesMs("G1")).as(file).containsExactly(0.0, 600.0, 1200.0);
  }
}
