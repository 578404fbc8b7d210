package io.spanwatch.app.cli;

import io.spanwatch.assessment.WhatIf;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.ingest.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that stand in for keys of the bridge file with the same names. */
final class WhatIfOptions {
  @Option(
      names = "--traffic-growth-per-year",
      paramLabel = "X",
      description = "What if: 0.02 is 2 %%.")
  private @Nullable Double trafficGrowthPerYear;

  @Option(
      names = "--damage-cov",
      paramLabel = "X",
      description = "What if: the scatter of Miner's sum.")
  private @Nullable Double damageCov;

  @Option(
      names = "--critical-damage-cov",
      paramLabel = "X",
      description = "What if: the scatter of the critical damage.")
  private @Nullable Double criticalDamageCov;

  @Option(names = "--discount-rate", paramLabel = "X", description = "What if: 0.05 is 5 %%.")
  private @Nullable Double discountRate;

  @Option(
      names = "--repair-probability",
      paramLabel = "P",
      description = "What if: the probability at which a section is repaired.")
  private @Nullable Double repairProbability;

  Bridge appliedTo(Bridge bridge) {
    return InputException.checking("what if", () -> whatIf().appliedTo(bridge));
  }

  /** What a report must say if any option is given. */
  List<String> notes() {
    return whatIf().equals(new WhatIf(null, null, null, null, null))
        ? List.of()
        : List.of("This is a what-if: options stand in for values of the bridge file.");
  }

  private WhatIf whatIf() {
    return new WhatIf(
        trafficGrowthPerYear, damageCov, criticalDamageCov, discountRate, repairProbability);
  }
}
