package io.spanwatch.ingest.vehicles;

import io.spanwatch.ingest.vehicles.writers.JsonLinesWriter;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.loads.Axles;
import io.spanwatch.traffic.Vehicle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes vehicles in each format from its published layout, apart from the readers' own tables. */
public enum Written {
  CSV(1, 0, 0),
  JSON_LINES(1, 0, 0),
  JSON_ARRAY(1, 0, 0),
  XLSX(1, 0, 0),
  GZIP(1, 0, 0),
  ZIP(1, 0, 0),
  UTF_16(1, 0, 0),
  TMG(3_600_000, 0.00445, 0.0305),
  TMG_PIPE(3_600_000, 0.00445, 0.0305),
  TMG_2001(3_600_000, 0.981, 0.1),
  CASTOR(10, 0.981, 0.1),
  BEDIT(10, 0.981, 0.1),
  DITIS(10, 0.981, 0.1),
  MON(1, 0.00981, 0.001),
  SIWIM(1, 0, 0);

  private static final double KN_PER_KG = 0.00980665;
  private static final double KN_PER_LB = 0.45359237 * KN_PER_KG;

  final int stepMs;
  final double stepKn;
  final double stepM;

  Written(int stepMs, double stepKn, double stepM) {
    this.stepMs = stepMs;
    this.stepKn = stepKn;
    this.stepM = stepM;
  }

  /** Simulated trucks with 2 to 9 axles, within what every format can hold. */
  public static List<Vehicle> trucks(long seed, int count) {
    Random random = new Random(seed);
    long ms =
        Instant.parse("2000-01-01T00:00:00Z").toEpochMilli() + random.nextLong(780_000_000_000L);
    List<Vehicle> trucks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int axles = 2 + random.nextInt(8);
      ms += 1 + random.nextInt(600_000);
      trucks.add(
          new Vehicle(
              ms,
              1 + random.nextInt(3),
              1 + random.nextInt(2),
              40 + random.nextInt(60),
              1,
              0,
              Axles.of(
                  random.doubles(axles, 15, 160).toArray(),
                  random.doubles(axles - 1, 1, 9).toArray())));
    }
    return trucks;
  }

  public byte[] of(List<Vehicle> vehicles) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringWriter text = new StringWriter();
    switch (this) {
      case CSV, UTF_16 -> {
        NativeTableWriter table = new NativeTableWriter(text, 9);
        vehicles.forEach(vehicle -> table.write("road", vehicle));
      }
      case JSON_LINES ->
          vehicles.forEach(vehicle -> new JsonLinesWriter(text).write("road", vehicle));
      case JSON_ARRAY ->
          text.append(
              new String(JSON_LINES.of(vehicles), StandardCharsets.UTF_8)
                  .lines()
                  .collect(Collectors.joining(",\n", "[\n", "\n]")));
      case XLSX -> workbook(vehicles, bytes);
      case GZIP -> {
        try (OutputStream out = new GZIPOutputStream(bytes)) {
          out.write(CSV.of(vehicles));
        }
      }
      case ZIP -> {
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
          ZipEntry entry = new ZipEntry("march/trucks.gz");
          entry.setTime(0);
          out.putNextEntry(entry);
          out.write(GZIP.of(vehicles));
        }
      }
      default -> vehicles.forEach(vehicle -> text.append(line(vehicle)).append("\r\n"));
    }
    if (bytes.size() > 0) {
      return bytes.toByteArray();
    }
    return text.toString()
        .getBytes(this == UTF_16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  private String line(Vehicle v) {
    LocalDateTime t = LocalDateTime.ofInstant(Instant.ofEpochMilli(v.epochMs()), ZoneOffset.UTC);
    Axles a = v.axles();
    long lb = Math.round(a.grossKn() / KN_PER_LB);
    long kg = Math.round(a.grossKn() / KN_PER_KG);
    int ms = t.getNano() / 1_000_000;
    String day = format("%2d%2d", t.getDayOfMonth(), t.getMonthValue());
    String castor =
        format(
            "%2d%2d%2d%2d%3d%4d%3d",
            t.getHour(),
            t.getMinute(),
            t.getSecond(),
            ms / 10,
            Math.round(v.speedKmh() / 0.36),
            Math.round(kg / 100.0),
            Math.round(a.wheelbaseM() * 10));
    return switch (this) {
      case TMG ->
          format(
                  "W17018115%d%d%tY%<tm%<td%<tH09   %06d%02d",
                  v.direction(), v.lane(), t, lb, a.count())
              + axles(a, a.count(), "%05d", KN_PER_LB, "%04d", 0.03048)
              + "   ";
      case TMG_PIPE ->
          format(
                  "W|17|018115|%d|%d|%tY|%<tm|%<td|%<tH|9||%d|%d",
                  v.direction(), v.lane(), t, lb, a.count())
              + axles(a, a.count(), "|%d", KN_PER_LB, "|%d", 0.03048);
      case TMG_2001 ->
          format(
                  "W17018115%d%d%ty%<tm%<td%<tH 9   %4d%2d",
                  v.direction(), v.lane(), t, Math.round(kg / 100.0), a.count())
              + axles(a, a.count(), "%3d", 100 * KN_PER_KG, "%3d", 0.1);
      case CASTOR ->
          format(
                  "1001%s%2d%s%d%d%d 18",
                  day, t.getYear() % 100, castor, a.count(), v.direction(), v.lane())
              + axles(a, 9, "%3d", 100 * KN_PER_KG, "%2d", 0.1);
      case BEDIT ->
          format(
                  "1001%s%2d%s%2d%d%d 18",
                  day, t.getYear() % 100, castor, a.count(), v.direction() - 1, v.lane())
              + axles(a, 20, "%3d", 100 * KN_PER_KG, "%3d", 0.1);
      case DITIS ->
          format(
                  "1001%s%4d%s%2d%d%d180",
                  day, t.getYear(), castor, a.count(), v.direction(), v.lane())
              + axles(a, 20, "%3d190", 100 * KN_PER_KG, "%3d", 0.1);
      case MON ->
          format(
                  "     1001%s%4d%2d%2d%5d%2d 2%6d%3.0f%5.0f%d%d1800",
                  day,
                  t.getYear(),
                  t.getHour(),
                  t.getMinute(),
                  t.getSecond() * 1000 + ms,
                  a.count(),
                  kg,
                  v.speedKmh(),
                  a.wheelbaseM() * 1000,
                  v.lane(),
                  v.direction() - 1)
              + axles(a, a.count(), "%5d", KN_PER_KG, "%5d", 0.001)
              + "    0";
      default ->
          format(
              "%tY-%<tm-%<td-%<tH-%<tM-%<tS-%<tL\t0\t7\t1\t00000000\t%d\t%.4f\t%d\t113\t1\t%s%s\t%s%s\t12.5\t1.0\t0.2",
              t,
              v.lane(),
              v.speedKmh() / 3.6,
              a.count(),
              a.grossKn(),
              tabbed(a.loadsKn()),
              a.wheelbaseM(),
              tabbed(a.spacingsM()));
    };
  }

  private static String axles(
      Axles axles, int slots, String load, double kn, String spacing, double m) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < slots; i++) {
      if (i > 0) {
        text.append(format(spacing, i < axles.count() ? Math.round(axles.spacingM(i - 1) / m) : 0));
      }
      text.append(format(load, i < axles.count() ? Math.round(axles.loadKn(i) / kn) : 0));
    }
    return text.toString();
  }

  private static String tabbed(double[] values) {
    return Arrays.stream(values).mapToObj(value -> "\t" + value).collect(Collectors.joining());
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private static void workbook(List<Vehicle> vehicles, OutputStream out) throws IOException {
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "Simulated trucks");
      Worksheet sheet = book.newWorksheet("March");
      sheet.value(0, 0, "A title");
      sheet.value(2, 1, "Timestamp");
      sheet.value(2, 2, "Lane");
      sheet.value(2, 3, "Direction");
      for (int axle = 0; axle < 9; axle++) {
        sheet.value(2, 4 + 2 * axle, "Axle " + (axle + 1) + "\n[kN]");
        sheet.value(2, 5 + 2 * axle, "Spacing " + (axle + 1) + " (m)");
      }
      int row = 3;
      for (Vehicle vehicle : vehicles) {
        sheet.value(row, 1, 25_569 + vehicle.epochMs() / 86_400_000.0);
        sheet.style(row, 1).format("yyyy-mm-dd hh:mm").set();
        sheet.value(row, 2, vehicle.lane());
        sheet.value(row, 3, vehicle.direction());
        for (int axle = 0; axle < vehicle.axles().count(); axle++) {
          sheet.value(row, 4 + 2 * axle, vehicle.axles().loadKn(axle));
          if (axle > 0) {
            sheet.value(row, 3 + 2 * axle, vehicle.axles().spacingM(axle - 1));
          }
        }
        row++;
      }
    }
  }
}
