package io.spanwatch.structure;

/**
 * The bounds of a group's load effect, and when they occur. The empty bridge counts, so they lie on
 * either side of 0; a bound of 0 is timed at the group's arrival.
 *
 * @param max the largest value
 * @param maxAtS when it occurs, on the clock of the members' {@code atZeroS}
 * @param min the smallest value
 * @param minAtS when it occurs
 */
public record Peaks(double max, double maxAtS, double min, double minAtS) {}
