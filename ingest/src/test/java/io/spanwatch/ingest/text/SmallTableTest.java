package io.spanwatch.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tests' tables, '~' is a line end. */
class SmallTableTest {
  private static final List<Object> EXPECTED =
      List.of("Süd", LocalDate.of(2024, 5, 13), 0.5, 2475.0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,date,depth_mm,cost~Süd,2024-05-13,0.5,2475",
        "id,date,depth_mm,cost~Süd,5/13/2024,0.5,\"2,475\"",
        "Survey~~Cost;Depth (mm);Date;ID;~2.475;0,5;13.05.2024;Süd;~# checked~;;;",
        "id\tdate\tdepth_mm\tcost~id\tdate\tdepth_mm\tcost~Süd\t13 May 2024\t.5\t2 475",
        "id|date|depth_mm|cost~Süd|45425|5e-1|2'475.00",
        "id    date        depth_mm  cost~Süd   2024-05-13       0.5  2475",
        "id,date,depth_mm,cost~Süd,2024-05-13 23:30,0.5,2475"
      })
  void readsOneRowHoweverItIsWritten(String text) {
    for (String encoding : List.of("UTF-8", "UTF-16", "windows-1252")) {
      assertThat(read(text.replace("~", "\r\n").getBytes(Charset.forName(encoding))))
          .isEqualTo(EXPECTED);
    }
  }

  @Test
  void readsAWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Read me").value(0, 0, "Simulated survey");
      Worksheet sheet = book.newWorksheet("May");
      List<String> names = List.of("Id", "Date", "Depth\n[mm]", "Cost");
      names.forEach(name -> sheet.value(1, names.indexOf(name), name));
      sheet.value(2, 0, "Süd");
      sheet.value(2, 1, LocalDate.of(2024, 5, 13));
      sheet.value(2, 2, 0.5);
      sheet.value(2, 3, 2475);
    }
    assertThat(read(bytes.toByteArray())).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
      id;date;depth_mm;cost~a;2024-05-13;1;2,475      @ line 2: '2,475' is ambiguous
      id;date;depth_mm;cost~a;2024-05-13;1;2.475      @ line 2: '2.475' is ambiguous
      id,date,depth_mm,cost~a,2024-05-13,1,2,475      @ line 2: more cells than the table's 4 columns
      id,date,depth_mm,cost~a,03/04/2024,1,2          @ day-first or month-first
      id,date,depth_mm,cost~a,2024-02-30,1,2          @ line 2: date must be a date
      id,date,depth_mm,cost~a,2024-05-13,1 mm,2       @ line 2: depth_mm must be a number with no unit
      id,date,depth_mm,cost~a,2024-05-13,1            @ line 2: cost is empty
      cost,id,date,depth_mm~#N/A,a,2024-05-13,1       @ line 2: cost must be a number
      id,date,depth_mm,cost,Cost~a,2024-05-13,1,2,3   @ line 1: the column 'cost' is given twice
      id,date,depth_in,cost~a,2024-05-13,1,2          @ line 1: the column 'depth_mm' is missing
      id,date,depth_mm,cost                           @ the table has no rows
      """)
  void refusesWhatItCannotBeSureOf(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(UTF_8)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("survey")
        .hasMessageContaining(cause);
  }

  @Test
  void readsNumbersWithNoHeader() {
    SmallTable table = open("0;0\n7,5;1,250\n".getBytes(UTF_8));
    assertThat(table.findFirstNumber().line()).isEqualTo(1);
    assertThat(table.allNumbers().rows())
        .extracting(row -> row.number(1))
        .containsExactly(0.0, 1.25);
  }

  @Test
  void doesNotTakeABadFirstRowForTheHeader() {
    SmallTable table = open("x_m,ordinate\nn/a,0\n7.5,1\n".getBytes(UTF_8));
    table.findFirstNumber();
    assertThatThrownBy(() -> table.allNumbers().forEach(row -> row.number(0)))
        .hasMessageContaining("line 2: column 1 must be a number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"O,0~7.5,1~15,0", "n/a;0~7,5;1~15;0", "0m,O~7.5,1~15,0", "O 0~7.5 1~15 0"})
  void doesNotTakeABadFirstRowForAHeaderThatIsNotThere(String text) {
    SmallTable table = open(text.replace('~', '\n').getBytes(UTF_8));
    table.findFirstNumber();

    assertThatThrownBy(() -> table.allNumbers().forEach(row -> row.number(0)))
        .hasMessageContaining("line 1: column 1 must be a number");
  }

  private static SmallTable open(byte[] bytes) {
    return new SmallTable(Source.of("survey", bytes), Notation.DETECTED, "in the test");
  }

  private static List<Object> read(byte[] bytes) {
    List<Object> cells = new ArrayList<>();
    open(bytes)
        .require("id", "date", "depth_mm", "cost")
        .dates("date")
        .numbers("depth_mm")
        .amounts("cost")
        .forEach(
            row ->
                cells.addAll(
                    List.of(
                        row.id("id"),
                        row.date("date"),
                        row.number("depth_mm"),
                        row.number("cost"))));
    return cells;
  }
}
