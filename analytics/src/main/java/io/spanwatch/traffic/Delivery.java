package io.spanwatch.traffic;

import java.time.Instant;

/**
 * One file, post or message of records. A stream's messages of one hour share an id.
 *
 * @param route how it came, such as {@code http} or {@code mqtt}
 * @param name of the file or the topic
 * @param receivedAt by the service's clock; a withdrawal acts only on what came before it
 */
public record Delivery(String id, String route, String name, Instant receivedAt) {
  /** Stands for all that the first release stored, which did not record its deliveries. */
  public static final Delivery UNRECORDED = new Delivery("", "", "", Instant.EPOCH);
}
