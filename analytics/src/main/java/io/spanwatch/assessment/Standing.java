package io.spanwatch.assessment;

import io.spanwatch.quality.DataQuality;
import io.spanwatch.sensors.SensorResult;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of an {@link Assessment} that alerts and the list of a fleet need. */
public interface Standing {
  Instant asOf();

  double ageYears();

  boolean provisional();

  Verdict verdict();

  DataQuality dataQuality();

  TrafficSummary traffic();

  List<SectionResult> sections();

  List<SensorResult> sensors();

  LifeCycleCost lifeCycleCost();

  @Nullable Reliability reliability();
}
