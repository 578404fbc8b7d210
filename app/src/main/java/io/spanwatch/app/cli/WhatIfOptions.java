package io.spanwatch.app.cli;

import io.spanwatch.assessment.TrialInspection;
import io.spanwatch.assessment.WhatIf;
import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.FieldEntry;
import io.spanwatch.ingest.InputException;
import java.time.Instant;
import java.time.LocalDate;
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

  @Option(
      names = "--inspect-section",
      paramLabel = "ID",
      description = "What if: this section, or all, were inspected.")
  private @Nullable String inspectSection;

  @Option(names = "--inspect-method", paramLabel = "METHOD", description = "By this method.")
  private @Nullable String inspectMethod;

  @Option(
      names = "--inspect-result",
      paramLabel = "RESULT",
      description = "With this result: crack, or by default no-crack.")
  private @Nullable String inspectResult;

  @Option(names = "--inspect-depth-mm", paramLabel = "MM", description = "With a crack this deep.")
  private @Nullable Double inspectDepthMm;

  @Option(
      names = "--inspect-date",
      paramLabel = "YYYY-MM-DD",
      description = "On this day. The default is that of the assessment.")
  private @Nullable LocalDate inspectDate;

  /** Null where no inspection is tried. */
  @Nullable FieldEntry trial(Bridge bridge, Instant asOf) {
    TrialInspection trial =
        new TrialInspection(
            inspectSection, inspectMethod, inspectResult, inspectDepthMm, inspectDate);
    try {
      return trial.entry(bridge, asOf);
    } catch (IllegalArgumentException e) {
      throw new InputException("what if: " + e.getMessage());
    }
  }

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
