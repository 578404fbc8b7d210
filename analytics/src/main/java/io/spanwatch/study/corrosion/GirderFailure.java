package io.spanwatch.study.corrosion;

/**
 * A girder's yearly chance of failing, given each value of what all the girders share. Given that
 * value they fail independently, so a system's probability is a weighted sum over these nodes.
 */
sealed interface GirderFailure permits FittedFailure, UnfittedFailure {
  /**
   * One girder in one condition.
   *
   * @param lowestBeta its annual index in its worst mode
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record State(double[] failureByNode, double lowestBeta) {}

  /** The chance that each node stands for. */
  double[] weights();

  State in(GirderCondition condition);
}
