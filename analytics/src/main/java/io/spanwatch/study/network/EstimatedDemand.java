package io.spanwatch.study.network;

import java.util.List;

/**
 * The demand that was estimated from counts, and how well it gives them back.
 *
 * @param pairsUnseen the pairs whose routes pass no count, and which so keep their first guess
 */
public record EstimatedDemand(List<Trips> trips, List<CountedLink> links, int pairsUnseen) {
  /** A counted link, with the flows of the estimate in equilibrium. All are vehicles a day. */
  public record CountedLink(
      String id,
      double carsCounted,
      double carsAssigned,
      double trucksCounted,
      double trucksAssigned) {
    /** The larger of the cars' and the trucks' distance from their count, as a share of it. */
    public double miss() {
      return Math.max(
          LinkCount.miss(carsAssigned, carsCounted), LinkCount.miss(trucksAssigned, trucksCounted));
    }
  }
}
