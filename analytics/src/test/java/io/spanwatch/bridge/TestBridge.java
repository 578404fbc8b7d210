package io.spanwatch.bridge;

import io.spanwatch.bridge.FatigueSettings.CostProbability;
import io.spanwatch.bridge.FatigueSettings.FailureCharge;
import io.spanwatch.cost.DiscountRate;
import io.spanwatch.fatigue.SnCurve;
import io.spanwatch.hazard.HazardLoss;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.loads.DesignTraffic;
import io.spanwatch.reliability.Distribution;
import io.spanwatch.strength.Degradation;
import io.spanwatch.strength.LaneLine;
import io.spanwatch.strength.OverloadSettings;
import io.spanwatch.strength.Sense;
import io.spanwatch.strength.StrengthCheck;
import io.spanwatch.strength.Strengthening;
import io.spanwatch.structure.ContinuousBeam;
import io.spanwatch.structure.Effect;
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.structure.Side;
import io.spanwatch.text.Units;
import io.spanwatch.traffic.Confirmation;
import io.spanwatch.traffic.QualityLimits;
import io.spanwatch.traffic.SiteCorrections;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Builds a bridge for the tests of any module. No other test calls the constructor of a bridge, a
 * section or their settings, so a new field changes this file alone.
 *
 * <p>The default is a 20 m simple span that opened in 2020, for ten years. Lane 1 of the site
 * "road" bears wholly on its girder. Its section "mid" has W = 0.01 m3 and an AASHTO C detail. The
 * first lane or section that a test adds takes the place of the default one.
 */
public final class TestBridge {
  /** On the default bridge a {@link TestCount#TANDEM} makes one cycle of 90 MPa: 90^3 / 14.4e11. */
  public static final double TANDEM_DAMAGE = 5.0625e-7;

  private final List<Lane> lanes = new ArrayList<>();
  private final Map<String, SiteRules> sites = new HashMap<>();
  private final Map<String, Detail> details = new LinkedHashMap<>();
  private final Map<Integer, Strengthening> strengthenings = new HashMap<>();
  private final List<Strength> strengths = new ArrayList<>();
  private final List<HazardLoss> hazards = new ArrayList<>();
  private final List<Sensor> sensors = new ArrayList<>();
  private final Map<String, Double> inspectionPrices = new HashMap<>();
  private String id = "span";
  private boolean simulated;
  private LocalDate opened = LocalDate.of(2020, 1, 1);
  private int lifetimeYears = 10;
  private ZoneId timezone = ZoneId.of("UTC");
  private ContinuousBeam beam = ContinuousBeam.of(20);
  private DesignTraffic designTraffic = DesignTraffic.flm3(1_000);
  private double dynamicFactor = FatigueSettings.DEFAULT.dynamicFactor();
  private double repairProbability = FatigueSettings.DEFAULT.repairProbability();
  private double minMonitoredHours = FatigueSettings.DEFAULT.minMonitoredHours();
  private double trafficGrowthPerYear = FatigueSettings.DEFAULT.trafficGrowthPerYear();
  private CostProbability costProbability = FatigueSettings.DEFAULT.costProbability();
  private FailureCharge failureCharge = FatigueSettings.DEFAULT.failureCharge();
  private double pastGrowthPerYear;
  private FatigueSettings.TrafficEstimate trafficEstimate =
      FatigueSettings.DEFAULT.trafficEstimate();
  private final List<Confirmation> confirmations = new ArrayList<>();
  private final List<Withdrawal> withdrawals = new ArrayList<>();
  private String currency = "EUR";
  private double failureCost = 2_000_000;
  private double repairCost = 100_000;
  private double discountRate = 0.05;
  private OverloadSettings overload = OverloadSettings.DEFAULT;
  private @Nullable AlertLimits alerts;
  private @Nullable Simultaneous simultaneous;

  /** The lines are listed by lane number. */
  private record Detail(
      double xM,
      Effect effect,
      double mpaPerUnitEffect,
      SnCurve curve,
      Map<Integer, InfluenceLine> lines) {}

  private record Strength(
      String section, Sense sense, Distribution resistance, Distribution dead, Degradation loss) {}

  private TestBridge() {}

  public static TestBridge span() {
    return new TestBridge();
  }

  public TestBridge id(String value) {
    id = value;
    return this;
  }

  public TestBridge simulated() {
    simulated = true;
    return this;
  }

  public TestBridge opened(String date) {
    opened = LocalDate.parse(date);
    return this;
  }

  public TestBridge lifetimeYears(int years) {
    lifetimeYears = years;
    return this;
  }

  public TestBridge timezone(String zone) {
    timezone = ZoneId.of(zone);
    return this;
  }

  public TestBridge spans(double... spansM) {
    beam = ContinuousBeam.of(spansM);
    return this;
  }

  public TestBridge lane(String site, int lane, double girderShare) {
    return lane(site, lane, girderShare, Heading.FORWARD);
  }

  public TestBridge lane(String site, int lane, double girderShare, Heading heading) {
    lanes.add(new Lane(site, lane, Vehicle.NO_DIRECTION, heading, girderShare));
    return this;
  }

  /** Gives the site of some lane other rules than the default ones. */
  public TestBridge site(String site, SiteCorrections corrections, int maxGapHours) {
    sites.put(site, rules(site, corrections, maxGapHours));
    return this;
  }

  /** Adds a section in bending. The detail is named as in a bridge file, such as "EN 71". */
  public TestBridge section(String name, double xM, double modulusM3, String detail) {
    return section(name, xM, modulusM3, SnCurve.named(detail));
  }

  public TestBridge section(String name, double xM, double modulusM3, SnCurve curve) {
    details.put(name, new Detail(xM, Effect.MOMENT, 1e-3 / modulusM3, curve, new TreeMap<>()));
    return this;
  }

  public TestBridge shearSection(String name, double xM, double areaM2, String detail) {
    details.put(
        name, new Detail(xM, Effect.SHEAR, 1e-3 / areaM2, SnCurve.named(detail), new TreeMap<>()));
    return this;
  }

  /** Gives a section that has been added a tabulated line for one lane. */
  public TestBridge influenceLine(String section, int lane, InfluenceLine line) {
    details.get(section).lines().put(lane, line);
    return this;
  }

  /** Adds a limit state with a target index of 3.8. Resistance and dead load are in kN or kNm. */
  public TestBridge strength(
      String section, Sense sense, Distribution resistance, Distribution dead, Degradation loss) {
    strengths.add(new Strength(section, sense, resistance, dead, loss));
    return this;
  }

  public TestBridge overload(OverloadSettings settings) {
    overload = settings;
    return this;
  }

  public TestBridge hazard(HazardLoss hazard) {
    hazards.add(hazard);
    return this;
  }

  public TestBridge sensor(TestSensor sensor) {
    sensors.add(sensor.build());
    return this;
  }

  public TestBridge designTraffic(DesignTraffic traffic) {
    designTraffic = traffic;
    return this;
  }

  public TestBridge dynamicFactor(double factor) {
    dynamicFactor = factor;
    return this;
  }

  public TestBridge repairProbability(double probability) {
    repairProbability = probability;
    return this;
  }

  public TestBridge minMonitoredHours(double hours) {
    minMonitoredHours = hours;
    return this;
  }

  public TestBridge trafficGrowthPerYear(double share) {
    trafficGrowthPerYear = share;
    return this;
  }

  public TestBridge costProbability(CostProbability choice) {
    costProbability = choice;
    return this;
  }

  public TestBridge pastGrowthPerYear(double share) {
    pastGrowthPerYear = share;
    return this;
  }

  public TestBridge asRecorded() {
    trafficEstimate = FatigueSettings.TrafficEstimate.AS_RECORDED;
    return this;
  }

  /** It holds at every site. */
  public TestBridge confirming(Confirmation confirmation) {
    confirmations.add(confirmation);
    return this;
  }

  /** It holds at every site. */
  public TestBridge withdrawing(Withdrawal withdrawal) {
    withdrawals.add(withdrawal);
    return this;
  }

  public TestBridge failureCharge(FailureCharge choice) {
    failureCharge = choice;
    return this;
  }

  /** The bridge always costs 1,000,000 to build, 1,000 a year to maintain and 500 to inspect. */
  public TestBridge costs(String inCurrency, double failure, double repair) {
    currency = inCurrency;
    failureCost = failure;
    repairCost = repair;
    return this;
  }

  public TestBridge inspectionPrice(String method, double perSection) {
    inspectionPrices.put(method, perSection);
    return this;
  }

  public TestBridge discountRate(double perYear) {
    discountRate = perYear;
    return this;
  }

  public TestBridge alerts(AlertLimits limits) {
    alerts = limits;
    return this;
  }

  /** Adds up the vehicles that are on the bridge together. */
  public TestBridge simultaneous() {
    return simultaneous(Map.of());
  }

  public TestBridge simultaneous(Map<String, Double> scaleAtM) {
    simultaneous = new Simultaneous(new TreeMap<>(scaleAtM));
    return this;
  }

  public Bridge build() {
    if (lanes.isEmpty()) {
      lane("road", 1, 1);
    }
    if (details.isEmpty()) {
      section("mid", beam.lengthM() / 2, 0.01, "AASHTO C");
    }
    FatigueSettings fatigue = fatigue();
    return new Bridge(
        id,
        id,
        simulated,
        opened,
        lifetimeYears,
        timezone,
        beam,
        List.copyOf(lanes),
        lanes.stream()
            .map(Lane::site)
            .distinct()
            .map(site -> sites.getOrDefault(site, rules(site, SiteCorrections.NONE, 6)))
            .toList(),
        details.keySet().stream().map(this::builtSection).toList(),
        designTraffic,
        fatigue,
        new Costs(
            currency,
            1_000_000,
            1_000,
            500,
            failureCost,
            repairCost,
            new DiscountRate(discountRate),
            Map.copyOf(inspectionPrices)),
        alerts == null ? AlertLimits.defaultsFor(fatigue) : alerts,
        new OtherRisks(
            overload,
            strengths.stream().map(this::check).toList(),
            List.copyOf(hazards),
            strengthenings),
        List.copyOf(sensors),
        simultaneous,
        Units.METRIC);
  }

  public TestBridge strengthening(String section, double cost, double resistanceFactor) {
    strengthenings.put(
        List.copyOf(details.keySet()).indexOf(section), new Strengthening(cost, resistanceFactor));
    return this;
  }

  /** Builds the bridge and starts an empty count for it. */
  public TestCount count() {
    return new TestCount(build());
  }

  private SiteRules rules(String site, SiteCorrections corrections, int maxGapHours) {
    return new SiteRules(
        site, corrections, QualityLimits.DEFAULT, maxGapHours, confirmations, withdrawals);
  }

  private Section builtSection(String name) {
    Detail detail = details.get(name);
    Map<Lane, InfluenceLine> lines = new LinkedHashMap<>();
    lanes.stream()
        .filter(lane -> detail.lines().containsKey(lane.lane()))
        .forEach(lane -> lines.put(lane, detail.lines().get(lane.lane())));
    return new Section(
        name,
        detail.xM(),
        detail.effect(),
        Side.PAST,
        detail.mpaPerUnitEffect(),
        detail.curve(),
        strengths.stream().anyMatch(strength -> strength.section().equals(name)),
        lines,
        CrackModel.USUAL_CRITICAL_DEPTH_MM);
  }

  private FatigueSettings fatigue() {
    FatigueSettings usual = FatigueSettings.DEFAULT;
    return new FatigueSettings(
        dynamicFactor,
        usual.damageCov(),
        usual.criticalDamageCov(),
        usual.gvwBinKn(),
        repairProbability,
        minMonitoredHours,
        trafficGrowthPerYear,
        costProbability,
        failureCharge,
        pastGrowthPerYear,
        trafficEstimate,
        usual.inspectionMethods());
  }

  private StrengthCheck check(Strength strength) {
    List<LaneLine> lines = builtSection(strength.section()).lines(beam, lanes);

    return new StrengthCheck(
        List.copyOf(details.keySet()).indexOf(strength.section()),
        strength.sense(),
        strength.resistance(),
        strength.dead(),
        overload.designEffect(lines, strength.sense()),
        lines.get(0).loadedLengthM(strength.sense()),
        strength.loss(),
        0,
        3.8,
        failureCost);
  }
}
