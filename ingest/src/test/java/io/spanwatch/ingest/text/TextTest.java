package io.spanwatch.ingest.text;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

/** Holds each fast path to a library that does the same slowly. */
class TextTest {
  @Property(seed = "1", tries = 2_000)
  void numbersEqualTheJdks(@ForAll long seed) {
    Random random = new Random(seed);
    String number =
        BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
            .toPlainString();
    Row row = new Row();
    row.add(number, false);
    row.add(number.replace('.', ','), false);
    assertThat(DecimalMark.POINT.parse(row, 0)).isEqualTo(Double.parseDouble(number));
    assertThat(DecimalMark.COMMA.parse(row, 1)).isEqualTo(Double.parseDouble(number));
  }

  @Property(seed = "2", tries = 100)
  void localTimesEqualTheJdks(@ForAll long seed) {
    Random random = new Random(seed);
    ZoneId zone =
        ZoneId.of(
            List.of("Europe/Rome", "America/St_Johns", "Australia/Lord_Howe", "UTC")
                .get(random.nextInt(4)));
    LocalClock clock = new LocalClock(zone);
    TimeParser parser = new TimeParser(Notation.DETECTED);
    Row row = new Row();
    Instant instant =
        Instant.parse("2024-01-01T00:00:00Z").plus(Duration.ofDays(random.nextInt(366)));
    for (int i = 0; i < 3_000; i++) {
      instant = instant.plusMillis(random.nextInt(1_200_000));
      row.begin(1);
      row.add(LocalDateTime.ofInstant(instant, zone).toString(), false);
      assertThat(parser.parse(row, 0)).isTrue();
      assertThat(clock.toEpochMs(parser.localMs())).isEqualTo(instant.toEpochMilli());
    }
  }

  @Property(seed = "3", tries = 500)
  void cellsEqualWhatFastCsvWrote(
      @ForAll @Size(min = 1, max = 6)
          List<@Chars({'a', 'é', ',', '"', '\n', '1'}) @StringLength(max = 4) String> parts)
      throws IOException {
    List<String> cells = parts.stream().map(part -> "<" + part + ">").toList();
    StringWriter text = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().build(text)) {
      writer.writeRecord(cells).writeRecord(cells);
    }
    try (Table table =
        Tables.open(
            Source.of("in", text.toString().getBytes(StandardCharsets.UTF_8)),
            Notation.DETECTED.withDelimiter(','))) {
      for (int i = 0; i < 2; i++) {
        assertThat(table.next()).isTrue();
        assertThat(table.row().texts()).isEqualTo(cells);
      }
      assertThat(table.next()).isFalse();
    }
  }
}
