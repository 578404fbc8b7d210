package io.spanwatch.streams.state;

import io.spanwatch.counting.HourCount;
import io.spanwatch.counting.Passage;
import io.spanwatch.counting.Rejects;
import io.spanwatch.ingest.topics.FieldEvent;
import java.util.List;

/** News for the processor that keeps one bridge. */
public sealed interface Update {
  /**
   * Vehicles of one hour, counted.
   *
   * @param model the counting fingerprint under which they were counted
   * @param whole whether this is all of the hour, from a rebuild, rather than what has just arrived
   */
  record Counted(String model, boolean whole, HourCount count, List<Passage> highlights)
      implements Update {}

  /**
   * How far one partition of the vehicles has got with counting its stored hours under a model. It
   * comes before any count under that model.
   *
   * @param model empty where the partition's instance does not know the bridge
   * @param done 1 only when all are counted
   */
  record Progress(int partition, String model, double done) implements Update {}

  /** All that one site has had rejected so far. */
  record Rejected(String site, Rejects rejects) implements Update {}

  /** What a person reported. It comes from the events topic. */
  record Reported(FieldEvent event) implements Update {}
}
