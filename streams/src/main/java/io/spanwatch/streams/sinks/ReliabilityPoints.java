package io.spanwatch.streams.sinks;

import com.influxdb.client.write.Point;
import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.ForecastYear;
import io.spanwatch.assessment.Reliability;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Converts reliability indices and the costs of hazards to points, under the rules of {@link
 * InfluxPoints}.
 */
final class ReliabilityPoints {
  private ReliabilityPoints() {}

  static List<Point> of(Assessment assessment, Instant minute) {
    Reliability reliability = assessment.reliability();
    if (reliability == null) {
      return List.of();
    }
    List<Point> points = new ArrayList<>();
    for (Reliability.Index index : reliability.limitStates()) {
      points.add(
          tagged(InfluxPoints.point("reliability", assessment.bridge(), minute), index)
              .addField("source", index.source().toString())
              .addField("beta", index.beta())
              .addField("probability", index.probability())
              .addField("design_beta", index.designBeta())
              .addField("target_beta", index.targetBeta()));
      for (ForecastYear year : assessment.forecast()) {
        InfluxPoints.endOf(year)
            .map(
                end ->
                    tagged(
                        InfluxPoints.point("reliability_forecast", assessment.bridge(), end),
                        index))
            .ifPresent(
                point ->
                    points.add(
                        point
                            .addField("beta", index.betaByYear().get(year.year() - 1).doubleValue())
                            .addField(
                                "design_beta",
                                index.designBetaByYear().get(year.year() - 1).doubleValue())));
      }
    }
    for (Reliability.HazardCost cost : reliability.costByHazard()) {
      points.add(
          InfluxPoints.point("hazard_cost", assessment.bridge(), minute)
              .addTag("hazard", cost.id())
              .addField("expected_total", cost.expectedTotal())
              .addField("design_expected_total", cost.designExpectedTotal()));
    }
    return points;
  }

  private static Point tagged(Point point, Reliability.Index index) {
    return point
        .addTag("section", InfluxPoints.tag(index.section()))
        .addTag("limit_state", index.limitState().toString());
  }
}
