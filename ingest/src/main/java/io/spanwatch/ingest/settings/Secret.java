package io.spanwatch.ingest.settings;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** A token or a password, which cannot be printed by accident. */
public record Secret(String value) {
  /** Takes the same time wherever the two differ. */
  public boolean matches(String offered) {
    return MessageDigest.isEqual(
        offered.getBytes(StandardCharsets.UTF_8), value.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
