package io.spanwatch.fleet;

import io.spanwatch.optimisation.Programme;
import java.util.List;

/**
 * One way in which a bridge can fail, with the work that can be done against it. A new kind of work
 * is a new remedy, and a new kind of failure is a new weakness.
 */
interface Weakness {
  /**
   * One choice of work.
   *
   * @param alone its jobs, and the risk that they leave if the bridge has no other weakness
   * @param probabilities of failing in each year of the plan, having stood until then
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Remedy(Programme alone, double[] probabilities) {}

  /** What its failure costs the owner and the road's users. */
  double consequence();

  /** Of failing in each year of the plan with no work, having stood until then. */
  double[] probabilities();

  /** The choices other than doing nothing. A programme takes one of them at most. */
  List<Remedy> remedies();

  /** The most risk that any remedy could remove, for each unit of the least that one could cost. */
  double bestReturn();
}
