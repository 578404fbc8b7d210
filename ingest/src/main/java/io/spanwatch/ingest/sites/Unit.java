package io.spanwatch.ingest.sites;

import io.spanwatch.text.Measure;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A unit in which recorders give loads, spacings or speeds. Masses weigh 9.80665 N per kg. */
public enum Unit {
  KILONEWTON(Field.AXLE_LOADS, 1, "kN", "kn|kilonewtons?"),
  KILOGRAM(Field.AXLE_LOADS, 0.00980665, "kg", "kg[sf]?|kilograms?"),
  HUNDRED_KILOGRAMS(Field.AXLE_LOADS, 0.980665, "100 kg", "100kg"),
  /** 1,000 kg. A "ton" is no unit here, because it has three sizes. */
  TONNE(Field.AXLE_LOADS, 9.80665, "t", "t|tonnes?"),
  POUND(Field.AXLE_LOADS, 0.0044482216152605, "lb", "lb[sf]?|pounds?"),
  KIP(Field.AXLE_LOADS, Measure.FORCE.metricPerUs(), "kip", "kips?"),
  METRE(Field.AXLE_SPACINGS, 1, "m", "m|metres?|meters?"),
  DECIMETRE(Field.AXLE_SPACINGS, 0.1, "dm", "dm"),
  CENTIMETRE(Field.AXLE_SPACINGS, 0.01, "cm", "cm"),
  MILLIMETRE(Field.AXLE_SPACINGS, 0.001, "mm", "mm"),
  FOOT(Field.AXLE_SPACINGS, Measure.LENGTH.metricPerUs(), "ft", "ft|feet|foot"),
  TENTH_OF_A_FOOT(Field.AXLE_SPACINGS, 0.03048, "0.1 ft", "01ft"),
  INCH(Field.AXLE_SPACINGS, 0.0254, "in", "in|inch(es)?"),
  KILOMETRES_PER_HOUR(Field.SPEED, 1, "km/h", "kmh|kmph|kph|kmhr"),
  MILES_PER_HOUR(Field.SPEED, Measure.SPEED.metricPerUs(), "mph", "mph|mih"),
  METRES_PER_SECOND(Field.SPEED, 3.6, "m/s", "ms|mps"),
  DECIMETRES_PER_SECOND(Field.SPEED, 0.36, "dm/s", "dms");

  private final Field measures;
  private final double factor;
  private final String symbol;

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern spellings;

  Unit(Field measures, double factor, String symbol, String spellings) {
    this.measures = measures;
    this.factor = factor;
    this.symbol = symbol;
    this.spellings = Pattern.compile(spellings);
  }

  /** The field's unit of this notation. Letter case, blanks and punctuation do not matter. */
  public static Optional<Unit> of(Field field, String text) {
    String squeezed = text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    return suiting(field).filter(unit -> unit.spellings.matcher(squeezed).matches()).findFirst();
  }

  /** The units that a field can have, for a message. */
  public static String choices(Field field) {
    return suiting(field).map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** Turns a value into kN, m or km/h. */
  public double factor() {
    return factor;
  }

  /** Whether ordinary values in this unit run into thousands. */
  public boolean runsToThousands() {
    return factor <= 0.01;
  }

  @Override
  public String toString() {
    return symbol;
  }

  private static Stream<Unit> suiting(Field field) {
    Field kind = field == Field.GROSS_WEIGHT ? Field.AXLE_LOADS : field;
    return Stream.of(values()).filter(unit -> unit.measures == kind);
  }
}
