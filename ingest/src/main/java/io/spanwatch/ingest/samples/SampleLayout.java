package io.spanwatch.ingest.samples;

import java.util.List;

/**
 * How a source of samples was understood.
 *
 * @param format {@code table}, {@code toa5}, {@code catman}, {@code lvm}, {@code tdms} or {@code
 *     json}
 * @param unread the names of the columns that give neither a time nor a sensor's samples
 */
public record SampleLayout(String format, List<Channel> channels, List<String> unread) {
  /**
   * One sensor's samples in it.
   *
   * @param unit as the file states it, or empty
   * @param time where their times come from, in words
   */
  public record Channel(String sensor, String column, String unit, String time) {}
}
