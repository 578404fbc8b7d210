package io.spanwatch.ingest.strength;

import io.spanwatch.bridge.FatigueSettings;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.OtherRisks;
import io.spanwatch.bridge.Section;
import io.spanwatch.hazard.Hazard;
import io.spanwatch.ingest.hazard.HazardReader;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.ledger.Hours;
import io.spanwatch.strength.DesignLoad;
import io.spanwatch.strength.LaneLine;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.Strengthening;
import io.spanwatch.structure.ContinuousBeam;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a bridge file's {@code reliability} and {@code hazards}, and its sections' strength. */
public final class OtherRisksReader {
  /** The assessment lists an index for each limit state and year, and must stay small. */
  private static final int MOST_INDICES = 25_000;

  private final YamlNode root;
  private final ContinuousBeam beam;
  private final List<Lane> lanes;
  private final YamlNode block;
  private final OverloadSettings settings;
  private final double targetBeta;
  private final List<StrengthCheck> checks = new ArrayList<>();
  private final Map<Integer, Strengthening> strengthenings = new HashMap<>();

  public OtherRisksReader(
      YamlNode root, ContinuousBeam beam, List<Lane> lanes, FatigueSettings fatigue) {
    this.root = root;
    this.beam = beam;
    this.lanes = lanes;
    this.block = root.block("reliability");
    block.allow(
        "target_beta",
        "design_load",
        "min_days",
        "min_hours_per_day",
        "dynamic_factor",
        "side_by_side_factor",
        "model_cov");
    OverloadSettings usual = OverloadSettings.DEFAULT;
    this.settings =
        new OverloadSettings(
            block
                .find("design_load")
                .map(n -> n.choice(DesignLoad.class))
                .orElse(usual.designLoad()),
            block
                .find("min_days")
                .map(n -> n.whole(15, OverloadSettings.MOST_DAYS))
                .orElse(usual.minDays()),
            block
                .find("min_hours_per_day")
                .map(n -> n.whole(12, 24))
                .orElse(usual.minHoursPerDay()),
            number(
                "dynamic_factor", 1, 3, Math.max(usual.dynamicFactor(), fatigue.dynamicFactor())),
            number("side_by_side_factor", 1, 20, usual.sideBySideFactor()),
            number("model_cov", 0.01, 0.5, usual.modelCov()));
    this.targetBeta = number("target_beta", 0, 10, SectionStrengthReader.TARGET_BETA);
  }

  /** Takes the checks of one of the sections that an item in the file stands for. */
  public void addSection(YamlNode item, int index, Section section) {
    if (!item.has("strength")) {
      if (item.has("degradation")) {
        throw item.get("degradation").error("it lowers the section's 'strength', which is missing");
      }
      if (item.has("strengthening")) {
        throw item.get("strengthening")
            .error("it raises the section's 'strength', which is missing");
      }
      return;
    }

    List<StrengthCheck> own =
        new SectionStrengthReader(item, index, section, section.lines(beam, lanes), this).checks();
    if (own.isEmpty() && !item.has("every_m")) {
      throw item.get("strength").error("there is nothing to check: traffic has no effect here");
    }
    checks.addAll(own);
    if (item.has("strengthening") && !own.isEmpty()) {
      YamlNode work = item.get("strengthening").allow("cost", "resistance_factor");
      strengthenings.put(
          index,
          new Strengthening(
              work.get("cost").between(0, 1e15),
              work.get("resistance_factor")
                  .between(Strengthening.LEAST_FACTOR, Strengthening.MOST_FACTOR)));
    }
    int most = MOST_INDICES / root.get("lifetime_years").whole(1, 500);
    if (checks.size() > most) {
      throw item.get("strength")
          .error("over this lifetime a bridge has at most " + most + " limit states");
    }
  }

  /** Once all sections have been added. */
  public OtherRisks finish() {
    return new OtherRisks(
        settings,
        List.copyOf(checks),
        HazardReader.hazards(root).stream().map(Hazard::loss).toList(),
        strengthenings);
  }

  double designEffect(List<LaneLine> lines, Sense sense) {
    return settings.designEffect(lines, sense);
  }

  double targetBeta() {
    return targetBeta;
  }

  double failureCost() {
    return root.get("costs").get("failure").nonNegative();
  }

  double ageAt(YamlNode date) {
    long days = date.date().toEpochDay() - root.get("opened").date().toEpochDay();
    if (days < 0) {
      throw date.error("this is before the bridge was opened");
    }
    return 24.0 * days / Hours.PER_YEAR;
  }

  private double number(String key, double least, double most, double fallback) {
    return block.find(key).map(node -> node.between(least, most)).orElse(fallback);
  }
}
