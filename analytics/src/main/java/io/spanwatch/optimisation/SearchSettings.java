package io.spanwatch.optimisation;

import io.spanwatch.checks.Require;

/** The size and the seed of a genetic search. The same settings give the same front. */
public record SearchSettings(long seed, int population, int generations) {
  public static final SearchSettings USUAL = new SearchSettings(1, 100, 250);

  public SearchSettings {
    Require.between("population", population, 4, 1000);
    Require.that(population % 2 == 0, "population must be an even number");
    Require.between("generations", generations, 1, 100_000);
  }
}
