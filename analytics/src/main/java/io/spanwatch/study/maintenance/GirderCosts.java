package io.spanwatch.study.maintenance;

import io.spanwatch.cost.DiscountRate;

/**
 * The costs of a carbon steel superstructure.
 *
 * @param replacement of all the girders
 * @param partialShare of that, for any scheme that replaces only some
 * @param repaint of one girder
 */
public record GirderCosts(
    String currency,
    double initial,
    double replacement,
    double partialShare,
    double repaint,
    double failure,
    DiscountRate discountRate) {
  double present(double amount, int year) {
    return amount * discountRate.atEndOfYear(year);
  }
}
