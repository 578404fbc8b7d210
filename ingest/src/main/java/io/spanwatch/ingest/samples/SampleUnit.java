package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.text.Heading;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that are known by name, so that a file's own can be held against the declared one. */
public enum SampleUnit {
  STRAIN("strain", "strain|ε|m/m|mm/mm|in/in"),
  MICROSTRAIN("microstrain", "micro-?strains?|[uμ](strains?|str|e|ε|eps|m/m|in/in)"),
  MPA("MPa", "mpa|n/mm\\^?2"),
  COUNTS("counts", "counts?"),
  CELSIUS("degC", "(deg(rees?)?|°|o)?c(elsius)?"),
  /** What a logger might write for a gauge or a temperature, and no sensor is declared in. */
  OTHER("another unit", "[mu]?v(olts?)?(/v)?|mm/m|%|ksi|psi|[kg]?pa|(deg|°|o)f|kelvin");

  private final String label;
  private final Pattern spellings;

  SampleUnit(String label, String spellings) {
    this.label = label;
    this.spellings = Pattern.compile(spellings);
  }

  public static Optional<SampleUnit> named(String text) {
    String plain = Heading.plain(text).replace('\\', '/');
    return Arrays.stream(values())
        .filter(unit -> unit.spellings.matcher(plain).matches())
        .findFirst();
  }

  /** Whether a strain gauge can be declared in it. */
  public boolean isStrain() {
    return this != CELSIUS && this != OTHER;
  }

  /** What is wrong if a file states this unit for a sensor. One that is not known passes. */
  static Optional<String> conflict(Sensor sensor, String stated) {
    boolean converted =
        sensor.kind() == Sensor.Kind.STRAIN || sensor.kind() == Sensor.Kind.TEMPERATURE;
    return named(stated)
        .filter(unit -> converted && !unit.label.equals(sensor.unit()))
        .map(
            unit ->
                "the file gives "
                    + sensor.id()
                    + " in '"
                    + stated
                    + "', and the bridge file in "
                    + sensor.unit()
                    + "; make them agree");
  }

  @Override
  public String toString() {
    return label;
  }
}
