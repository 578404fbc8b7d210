package io.spanwatch.optimisation;

/**
 * The two objectives of a plan, both to be made small.
 *
 * @param breach how far it breaks its constraints; 0 if it keeps them
 */
public record Score(double cost, double risk, double breach) {}
