package io.spanwatch.ingest;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** Reads a moment that a user typed into a setting or an option. */
public final class IsoTimes {
  private IsoTimes() {}

  /** Takes a date, which stands for its start, or a date and time with or without an offset. */
  public static Instant parse(String text, ZoneId zone) {
    String iso =
        text.strip()
            .replaceFirst(" +", "T")
            .replace(" ", "")
            .replaceFirst("(T.*[-+]\\d\\d)(\\d\\d)$", "$1:$2");
    try {
      if (!iso.contains("T")) {
        return LocalDate.parse(iso).atStartOfDay(zone).toInstant();
      }
      return iso.matches(".*T.*[-+Zz].*")
          ? OffsetDateTime.parse(iso).toInstant()
          : LocalDateTime.parse(iso).atZone(zone).toInstant();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "expected a time such as 2024-03-25 or 2024-03-25T08:00:00Z, not '" + text + "'", e);
    }
  }
}
