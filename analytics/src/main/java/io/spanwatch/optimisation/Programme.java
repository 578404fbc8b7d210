package io.spanwatch.optimisation;

import java.util.Comparator;
import java.util.List;

/**
 * Jobs in order of year, for one bridge or for many.
 *
 * @param cost their present value
 * @param risk the life-cycle risk that remains, at present value
 */
public record Programme(double cost, double risk, List<Work> works) {
  public static Programme of(double risk, List<Work> works) {
    return new Programme(
        works.stream().mapToDouble(Work::presentCost).sum(),
        risk,
        works.stream().sorted(Comparator.comparingInt(Work::year)).toList());
  }

  /** The programmes of different bridges, carried out side by side. */
  public static Programme sum(List<Programme> parts) {
    return of(
        parts.stream().mapToDouble(Programme::risk).sum(),
        parts.stream().flatMap(part -> part.works().stream()).toList());
  }
}
