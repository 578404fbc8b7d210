package io.spanwatch.bridge;

import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.InspectionMethod;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.Withdrawal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists what each of a bridge's two fingerprints is made from. Stored state carries them, so the
 * names and the order below are a stored format, and stay as they are when Java names change.
 *
 * <p>Add a new setting with {@link #unlessDefault}, so that a bridge that does not use it keeps its
 * fingerprints. It belongs in {@link #ofCounting} only if it changes what a vehicle adds to a
 * tally.
 */
public final class BridgeFingerprints {
  private BridgeFingerprints() {}

  /** Stands for all that decides a vehicle's tally. When it changes, vehicles are counted again. */
  public static String ofCounting(Bridge bridge) {
    List<Object> gauges = new ArrayList<>();
    for (Sensor sensor : bridge.sensors()) {
      Gauge gauge = sensor.gauge();
      if (gauge != null) {
        gauges.add(
            List.of(sensor.id(), gauge.section(), gauge.mpaPerUnit(), gauge.use().corrects()));
      }
    }
    return Fingerprint.of(
        bridge.beam(),
        each(bridge.lanes(), BridgeFingerprints::lane),
        each(bridge.sites(), BridgeFingerprints::site),
        each(bridge.sections(), BridgeFingerprints::section),
        bridge.fatigue().dynamicFactor(),
        bridge.fatigue().gvwBinKn(),
        gauges,
        simultaneous(bridge.simultaneous()) + trafficEstimate(bridge.fatigue()));
  }

  /** Stands for the whole bridge file and its sites' settings. */
  public static String ofFile(Bridge bridge) {
    return Fingerprint.of(inputsOfFile(bridge));
  }

  static String inputsOfFile(Bridge b) {
    return named(
            "Bridge id name simulated opened lifetimeYears timezone beam lanes sites sections designTraffic"
                + " fatigue costs alerts risks sensors simultaneous",
            b.id(),
            b.name(),
            b.simulated(),
            b.opened(),
            b.lifetimeYears(),
            b.timezone(),
            b.beam(),
            each(b.lanes(), BridgeFingerprints::lane),
            each(b.sites(), BridgeFingerprints::site),
            each(b.sections(), BridgeFingerprints::section),
            // Its components are part of the library, and so cannot change.
            b.designTraffic(),
            fatigue(b.fatigue()),
            costs(b.costs()),
            alerts(b.alerts()),
            risks(b.risks()),
            each(b.sensors(), BridgeFingerprints::sensor),
            simultaneous(b.simultaneous()))
        + unlessDefault("units", b.units().name(), "METRIC")
        + unlessDefault("criticalDepthsMm", criticalDepths(b), List.of());
  }

  /** They change no tally, so they stand apart from the sections' other settings. */
  private static List<String> criticalDepths(Bridge bridge) {
    return bridge.sections().stream()
        .filter(s -> s.criticalDepthMm() != CrackModel.USUAL_CRITICAL_DEPTH_MM)
        .map(s -> s.id() + "=" + s.criticalDepthMm())
        .toList();
  }

  private static List<String> methods(List<InspectionMethod> methods) {
    return each(
        methods, m -> named("Method name size x0Mm b", m.name(), m.size(), m.x0Mm(), m.b()));
  }

  private static String lane(Lane l) {
    return named(
        "Lane site lane direction heading girderShare",
        l.site(),
        l.lane(),
        l.direction(),
        l.heading(),
        l.girderShare());
  }

  private static String site(SiteRules site) {
    QualityLimits l = site.limits();
    String limits =
        named(
            "QualityLimits rejectAboveAxles rejectAxleAboveKn rejectSpacingAboveM rejectGrossMismatchShare"
                + " flagAxleAboveKn flagSpacingBelowM flagSpeedBelowKmh flagSpeedAboveKmh",
            l.rejectAboveAxles(),
            l.rejectAxleAboveKn(),
            l.rejectSpacingAboveM(),
            l.rejectGrossMismatchShare(),
            l.flagAxleAboveKn(),
            l.flagSpacingBelowM(),
            l.flagSpeedBelowKmh(),
            l.flagSpeedAboveKmh());
    return named(
            "SiteRules id corrections limits maxGapHours",
            site.id(),
            site.corrections(),
            limits,
            site.maxGapHours())
        + unlessDefault("confirmations", site.confirmations(), List.of())
        + unlessDefault("withdrawals", each(site.withdrawals(), Withdrawal::id), List.of());
  }

  private static String section(Section s) {
    Map<String, Object> lines = new LinkedHashMap<>();
    s.laneLines().forEach((lane, line) -> lines.put(lane(lane), line));
    return named(
        "Section id xM effect side mpaPerUnitEffect detail keepsExtremes laneLines",
        s.id(),
        s.xM(),
        s.effect(),
        s.side(),
        s.mpaPerUnitEffect(),
        s.detail(),
        s.keepsExtremes(),
        lines);
  }

  private static String simultaneous(@Nullable Simultaneous together) {
    return together == null ? "null" : named("Simultaneous scaleAtM", together.scaleAtM());
  }

  private static String fatigue(FatigueSettings f) {
    return named(
            "FatigueSettings dynamicFactor damageCov criticalDamageCov gvwBinKn repairProbability"
                + " minMonitoredHours trafficGrowthPerYear costProbability failureCharge",
            f.dynamicFactor(),
            f.damageCov(),
            f.criticalDamageCov(),
            f.gvwBinKn(),
            f.repairProbability(),
            f.minMonitoredHours(),
            f.trafficGrowthPerYear(),
            f.costProbability().name(),
            f.failureCharge().name())
        + unlessDefault("pastGrowthPerYear", f.pastGrowthPerYear(), 0.0)
        + trafficEstimate(f)
        + unlessDefault(
            "inspectionMethods",
            methods(f.inspectionMethods()),
            methods(InspectionMethod.STANDARD));
  }

  private static String trafficEstimate(FatigueSettings fatigue) {
    return unlessDefault("trafficEstimate", fatigue.trafficEstimate().name(), "CORRECTED");
  }

  private static String costs(Costs c) {
    return named(
            "Costs currency initial maintenancePerYear inspectionPerYear failure repair discountRate",
            c.currency(),
            c.initial(),
            c.maintenancePerYear(),
            c.inspectionPerYear(),
            c.failure(),
            c.repair(),
            c.discountRate().perYear())
        + unlessDefault("inspectionPerSection", new TreeMap<>(c.inspectionPerSection()), Map.of());
  }

  private static String alerts(AlertLimits a) {
    return named(
        "AlertLimits warningProbability repairWithinYears overweightGrossKn overweightAxleKn driftShare",
        a.warningProbability(),
        a.repairWithinYears(),
        a.overweightGrossKn(),
        a.overweightAxleKn(),
        a.driftShare());
  }

  private static String risks(OtherRisks risks) {
    OverloadSettings s = risks.settings();
    return named(
            "OtherRisks settings checks hazards",
            named(
                "OverloadSettings designLoad minDays minHoursPerDay dynamicFactor sideBySideFactor modelCov",
                s.designLoad(),
                s.minDays(),
                s.minHoursPerDay(),
                s.dynamicFactor(),
                s.sideBySideFactor(),
                s.modelCov()),
            each(risks.checks(), BridgeFingerprints::check),
            each(risks.hazards(), BridgeFingerprints::hazard))
        + unlessDefault(
            "strengthenings",
            each(
                List.copyOf(risks.strengthenings().entrySet()),
                one ->
                    named(
                        "Strengthening section cost resistanceFactor",
                        one.getKey(),
                        one.getValue().cost(),
                        one.getValue().resistanceFactor())),
            List.of());
  }

  /** A distribution's own text names its kind and its parameters. */
  private static String check(StrengthCheck c) {
    Degradation d = c.degradation();
    return named(
        "StrengthCheck section sense resistance dead designEffect degradation renewedAtAge targetBeta failureCost",
        c.section(),
        c.sense(),
        c.resistance(),
        c.dead(),
        c.designEffect(),
        named("Degradation failureYears omega rho", d.failureYears(), d.omega(), d.rho()),
        c.renewedAtAge(),
        c.targetBeta(),
        c.failureCost());
  }

  private static String hazard(HazardLoss h) {
    return named(
        "HazardLoss id expectedAnnualLoss damageStates warnings",
        h.id(),
        h.expectedAnnualLoss(),
        each(
            h.damageStates(),
            s ->
                named(
                    "State id annualRate annualProbability cost expectedAnnualLoss",
                    s.id(),
                    s.annualRate(),
                    s.annualProbability(),
                    s.cost(),
                    s.expectedAnnualLoss())),
        h.warnings());
  }

  private static String sensor(Sensor sensor) {
    Sensor.Logging log = sensor.logging();
    Sensor.Limits l = sensor.limits();
    Gauge gauge = sensor.gauge();
    return named(
            "Sensor id kind unit logging limits gauge",
            sensor.id(),
            sensor.kind(),
            sensor.unit(),
            named(
                "Logging column timezone start dayFirst decimalComma missingValues",
                log.column(),
                log.timezone(),
                log.start(),
                log.dayFirst(),
                log.decimalComma(),
                log.missingValues()),
            named(
                "Limits least most stuckAfterS silentAfterS maxGapS reorderS alertBelow alertAbove",
                l.least(),
                l.most(),
                l.stuckAfterS(),
                l.silentAfterS(),
                l.maxGapS(),
                l.reorderS(),
                l.alertBelow(),
                l.alertAbove()),
            gauge == null ? null : gauge(gauge))
        + unlessDefault("review", sensor.review(), Sensor.Review.NONE)
        + unlessDefault("mapping", log.mapping(), Sensor.Mapping.NONE);
  }

  private static String gauge(Gauge g) {
    Gauge.Thermal t = g.thermal();
    Gauge.Use u = g.use();
    return named(
        "Gauge section mpaPerUnit gateMpa residueCap spikeMpa dropsSpikes thermal use",
        g.section(),
        g.mpaPerUnit(),
        g.gateMpa(),
        g.residueCap(),
        g.spikeMpa(),
        g.dropsSpikes(),
        t == null ? null : named("Thermal sensor unitsPerDegree", t.sensor(), t.unitsPerDegree()),
        named(
            "Use corrects replacesModel minHours compareFrom changeShare",
            u.corrects(),
            u.replacesModel(),
            u.minHours(),
            u.compareFrom(),
            u.changeShare()));
  }

  /** The first word names the whole, and each further word one of the values. */
  private static String named(String words, @Nullable Object... values) {
    String[] names = words.split(" ", -1);
    return IntStream.range(1, names.length)
        .mapToObj(i -> names[i] + "=" + values[i - 1])
        .collect(Collectors.joining(", ", names[0] + "[", "]"));
  }

  /** The text to append for a setting that the first release did not have. */
  static String unlessDefault(String name, @Nullable Object value, @Nullable Object usual) {
    return Objects.equals(value, usual) ? "" : " " + name + "=" + value;
  }

  private static <T> List<String> each(List<T> items, Function<T, String> text) {
    return items.stream().map(text).toList();
  }
}
