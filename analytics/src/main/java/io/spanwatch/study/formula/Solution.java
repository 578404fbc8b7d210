package io.spanwatch.study.formula;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link Problem}. */
public record Solution(
    Map<String, Double> parameters,
    List<Component> limitStates,
    @Nullable Whole system,
    List<String> warnings) {

  /**
   * One limit state.
   *
   * @param beta FORM's index or, with no design point, the index that matches the probability
   * @param formProbability Φ(-beta); null with no design point
   * @param probability from importance sampling
   */
  public record Component(
      String id,
      double beta,
      @Nullable Double formProbability,
      double probability,
      double standardError,
      int samples,
      Map<String, Double> designPoint,
      Map<String, Double> importance,
      List<OtherPoint> otherDesignPoints) {}

  /** A design point that is no nearer than the first. */
  public record OtherPoint(double beta, Map<String, Double> designPoint) {}

  /**
   * The system.
   *
   * @param beta the generalised index, -Φ⁻¹(probability)
   */
  public record Whole(
      int members,
      int adjacent,
      double beta,
      double probability,
      double standardError,
      int samples) {}
}
