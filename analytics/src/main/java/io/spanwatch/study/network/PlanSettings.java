package io.spanwatch.study.network;

import org.jspecify.annotations.Nullable;

/**
 * How the service plans for its fleet.
 *
 * @param network gives the users' costs of those of its bridges that have the id of a bridge file
 */
public record PlanSettings(int horizonYears, @Nullable NetworkStudy network) {
  public static final PlanSettings USUAL = new PlanSettings(30, null);
}
