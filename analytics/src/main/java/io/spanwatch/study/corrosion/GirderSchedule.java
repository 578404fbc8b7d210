package io.spanwatch.study.corrosion;

import io.spanwatch.checks.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is done to one girder. Years count from the start of the study, and work is done at the end
 * of its year: a girder replaced in year 40 is one year old in year 41. A concrete girder ignores
 * the steel and the repainting.
 *
 * @param ageYears its age at the start
 * @param repaintYears 0 and below stand for repainting before the start
 */
public record GirderSchedule(
    GirderSteel steel, int ageYears, List<Integer> repaintYears, List<Replacement> replacements) {

  /** A new, newly painted girder of the same section. */
  public record Replacement(int year, GirderSteel steel) {}

  public GirderSchedule {
    Require.nonNegative("the age in years", ageYears);
    repaintYears = repaintYears.stream().distinct().sorted().toList();
    replacements =
        replacements.stream().sorted(Comparator.comparingInt(Replacement::year)).toList();
    replacements.forEach(one -> Require.nonNegative("the year of a replacement", one.year()));
  }

  /**
   * Carbon steel is repainted whenever its age is a multiple of {@code everyYears}, in the past as
   * well, and before year {@code years}. So a replacement restarts the cycle, or ends it.
   */
  public static GirderSchedule repaintedEvery(
      int everyYears, GirderSteel steel, int ageYears, List<Replacement> replacements, int years) {
    Require.positive("the years between repaintings", everyYears);
    GirderSchedule unpainted = new GirderSchedule(steel, ageYears, List.of(), replacements);
    List<Integer> repaintYears = new ArrayList<>();
    for (int year = 1 - ageYears; year < years; year++) {
      Replacement standing = unpainted.standingIn(year + 1);
      int age = year - standing.year();
      if (standing.steel() == GirderSteel.CARBON && age > 0 && age % everyYears == 0) {
        repaintYears.add(year);
      }
    }
    return new GirderSchedule(steel, ageYears, repaintYears, replacements);
  }

  /** At the end of a year, before that year's work. */
  public GirderCondition conditionIn(int year) {
    Replacement standing = standingIn(year);
    List<Integer> repaintAges = new ArrayList<>();
    for (int repaint : repaintYears) {
      if (repaint > standing.year() && repaint < year && standing.steel() == GirderSteel.CARBON) {
        repaintAges.add(repaint - standing.year());
      }
    }
    return new GirderCondition(standing.steel(), year - standing.year(), repaintAges);
  }

  private Replacement standingIn(int year) {
    Replacement standing = new Replacement(-ageYears, steel);
    for (Replacement replacement : replacements) {
      if (replacement.year() < year) {
        standing = replacement;
      }
    }
    return standing;
  }
}
