package io.spanwatch.ingest.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spanwatch.ingest.InputException;
import io.spanwatch.traffic.Vehicle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  /** Serial day 45,376 is 25 March 2024. */
  private static byte[] withDateAndTime(double day) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("March");
      List<String> names =
          List.of("Date", "Time", "Lane", "Axle 1 (t)", "Axle 2 (t)", "Spacing 1 (m)");
      IntStream.range(0, names.size()).forEach(column -> sheet.value(0, column, names.get(column)));
      for (int row = 1; row <= 3; row++) {
        sheet.value(row, 0, day);
        sheet.style(row, 0).format("dd/mm/yyyy").set();
        sheet.value(row, 1, (8 * 60 + 45) / 1440.0);
        sheet.style(row, 1).format("hh:mm").set();
        sheet.value(row, 2, 1);
        sheet.value(row, 3, 7.125);
        sheet.value(row, 4, "10,5");
        sheet.value(row, 5, 4.5);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] edited(byte[] workbook, String part, UnaryOperator<byte[]> edit)
      throws IOException {
    Path file = Files.write(Files.createTempFile("workbook", ".xlsx"), workbook);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : in.stream().toList()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        byte[] content = in.getInputStream(entry).readAllBytes();
        out.write(entry.getName().endsWith(part) ? edit.apply(content) : content);
      }
    } finally {
      Files.delete(file);
    }
    return bytes.toByteArray();
  }

  private static UnaryOperator<byte[]> replacing(String from, String to) {
    return xml ->
        new String(xml, StandardCharsets.UTF_8).replace(from, to).getBytes(StandardCharsets.UTF_8);
  }

  @Test
  void readsBothDateSystemsAndNumbersTypedAsText() throws IOException {
    byte[] mac =
        edited(
            withDateAndTime(45_376 - 1_462),
            "xl/workbook.xml",
            replacing("date1904=\"false\"", "date1904=\"1\""));
    for (byte[] workbook : List.of(withDateAndTime(45_376), mac)) {
      Collected read = Collected.from(workbook);
      assertThat(read.times()).containsOnly("2024-03-25T08:45:00Z");
      assertThat(read.vehicles).extracting(Vehicle::occurrence).containsExactly(0, 1, 2);
      assertThat(read.vehicles.get(0).axles().grossKn()).isCloseTo(17.625 * 9.80665, within(1e-4));
    }
  }

  @Test
  void aCellBeyondTheLastColumnIsRefused() throws IOException {
    byte[] workbook =
        edited(withDateAndTime(45_376), "sheet1.xml", replacing("r=\"F2\"", "r=\"FFFFFF2\""));
    assertThatThrownBy(() -> Collected.from(workbook)).hasMessageContaining("last column");
  }

  @Property(seed = "1", tries = 200)
  void damagedXmlGivesRowsOrOneMessage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String part =
        List.of(
                "sheet1.xml",
                "sheet1.xml",
                "sharedStrings.xml",
                "styles.xml",
                "workbook.xml",
                ".rels")
            .get(random.nextInt(6));
    byte[] workbook =
        edited(withDateAndTime(45_376), part, xml -> EveryFormatTest.damaged(xml, random));
    try {
      Collected read = Collected.from(workbook);
      assertThat(read.vehicles.size() + read.rejects.size()).isBetween(1, 4);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).startsWith("in").doesNotContain("Exception");
    }
  }
}
