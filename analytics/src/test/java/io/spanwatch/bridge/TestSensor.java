package io.spanwatch.bridge;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a sensor for a {@link TestBridge}, with the defaults of a bridge file. */
public final class TestSensor {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final String id;
  private final Sensor.Kind kind;
  private final @Nullable String section;
  private String unit;
  private double mpaPerUnit = 1;
  private double range = NO_LIMIT;
  private double stuckAfterS = 86_400;
  private double silentAfterS = 7_200;
  private double maxGapS = 3_600;
  private double alertBelow = -NO_LIMIT;
  private double alertAbove = NO_LIMIT;
  private List<Double> missingValues = List.of();
  private double gateMpa;
  private int residueCap = 10_000;
  private double spikeMpa = 50;
  private boolean dropsSpikes;
  private List<String> corrects = List.of();
  private boolean replacesModel;
  private double minHours = 12;
  private Sensor.Review review = Sensor.Review.NONE;

  private TestSensor(String id, Sensor.Kind kind, String unit, @Nullable String section) {
    this.id = id;
    this.kind = kind;
    this.unit = unit;
    this.section = section;
  }

  /** A strain gauge that reads in MPa. */
  public static TestSensor gauge(String id, String section) {
    TestSensor gauge = new TestSensor(id, Sensor.Kind.STRAIN, "MPa", section);
    gauge.silentAfterS = 600;
    return gauge.range(1_500).stuckAfterS(300).maxGapS(2);
  }

  /** A channel that is no strain gauge. */
  public static TestSensor channel(String id, Sensor.Kind kind, String unit) {
    return new TestSensor(id, kind, unit, null);
  }

  /** Gives a gauge another unit, and converts its range to that unit. */
  public TestSensor unit(String name, double mpaEach) {
    range *= mpaPerUnit / mpaEach;
    unit = name;
    mpaPerUnit = mpaEach;
    return this;
  }

  /** A sample this far from zero, either way, is saturated. */
  public TestSensor range(double value) {
    range = value;
    return this;
  }

  public TestSensor stuckAfterS(double value) {
    stuckAfterS = value;
    return this;
  }

  public TestSensor maxGapS(double value) {
    maxGapS = value;
    return this;
  }

  public TestSensor alertBelow(double value) {
    alertBelow = value;
    return this;
  }

  public TestSensor alertAbove(double value) {
    alertAbove = value;
    return this;
  }

  public TestSensor gateMpa(double value) {
    gateMpa = value;
    return this;
  }

  public TestSensor residueCap(int value) {
    residueCap = value;
    return this;
  }

  public TestSensor spikeMpa(double value) {
    spikeMpa = value;
    return this;
  }

  public TestSensor dropsSpikes(boolean value) {
    dropsSpikes = value;
    return this;
  }

  public TestSensor minHours(double value) {
    minHours = value;
    return this;
  }

  public TestSensor missingValues(Double... values) {
    missingValues = List.of(values);
    return this;
  }

  public TestSensor corrects(String... sections) {
    corrects = List.of(sections);
    return this;
  }

  public TestSensor replacesModel() {
    replacesModel = true;
    return this;
  }

  public TestSensor review(Sensor.Review value) {
    review = value;
    return this;
  }

  public Sensor build() {
    Gauge.Use use = new Gauge.Use(corrects, replacesModel, minHours, null, 0.05);
    return new Sensor(
        id,
        kind,
        unit,
        new Sensor.Logging(
            id, ZoneId.of("UTC"), null, null, null, missingValues, Sensor.Mapping.NONE),
        new Sensor.Limits(
            -range, range, stuckAfterS, silentAfterS, maxGapS, 10, alertBelow, alertAbove),
        section == null
            ? null
            : new Gauge(section, mpaPerUnit, gateMpa, residueCap, spikeMpa, dropsSpikes, null, use),
        review);
  }
}
