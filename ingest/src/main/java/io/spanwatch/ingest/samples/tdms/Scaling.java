package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.checks.Require;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The chain of NI's scales that turns a channel's raw values into its unit. */
final class Scaling {
  private static final int MOST_SCALES = 32;
  private static final int MOST_COEFFICIENTS = 64;
  private static final Pattern TYPE = Pattern.compile("NI_Scale\\[(\\d{1,4})]_Scale_Type");

  private final Map<String, Object> properties;
  private final String prefix;

  private Scaling(Map<String, Object> properties, String prefix) {
    this.properties = properties;
    this.prefix = prefix;
  }

  static boolean isIn(Map<String, Object> properties) {
    return countIn(properties) > 0 || "scaled".equals(properties.get("NI_Scaling_Status"));
  }

  /**
   * Null where the values need none.
   *
   * @throws IllegalArgumentException that names what is not supported
   */
  static @Nullable DoubleUnaryOperator of(Map<String, Object> properties, boolean daqmx) {
    Object status = properties.get("NI_Scaling_Status");
    if ("scaled".equals(status)) {
      return DoubleUnaryOperator.identity();
    }
    long last = countIn(properties) - 1;
    Require.that(last >= 0 || daqmx || !"unscaled".equals(status), "unscaled values and no scale");
    DoubleUnaryOperator chain = null;
    int length = 0;
    // Each scale names the one that it follows. The first follows -1, or DAQmx's raw scaler.
    for (long number = last; number >= 0; length++) {
      Require.that(length < MOST_SCALES, "scales that follow each other without end");
      if (!(properties.get("NI_Scale[" + number + "]_Scale_Type") instanceof String type)) {
        Require.that(daqmx, "a scale with no type");
        break;
      }
      Scaling scale = new Scaling(properties, "NI_Scale[" + number + "]_" + type + "_");
      chain = chain == null ? scale.function(type) : chain.compose(scale.function(type));
      number =
          properties.get(scale.prefix + "Input_Source") instanceof Double source
              ? (int) source.longValue()
              : -1;
    }
    return chain;
  }

  private static long countIn(Map<String, Object> properties) {
    if (properties.get("NI_Number_Of_Scales") instanceof Double count) {
      return count.longValue();
    }
    return properties.keySet().stream()
        .map(TYPE::matcher)
        .filter(Matcher::matches)
        .mapToLong(type -> Long.parseLong(type.group(1)) + 1)
        .max()
        .orElse(0);
  }

  private DoubleUnaryOperator function(String type) {
    return switch (type) {
      case "Linear" -> polynomial(number("Y_Intercept"), number("Slope"));
      case "Polynomial" -> polynomial(coefficients());
      case "Strain" -> strain();
      case "AdvancedAPI" -> DoubleUnaryOperator.identity();
      default -> throw new IllegalArgumentException("a scale of the type '" + type + "'");
    };
  }

  private double[] coefficients() {
    double size =
        properties.containsKey(prefix + "Coefficients_Size") ? number("Coefficients_Size") : 4;
    Require.that(
        size >= 1 && size <= MOST_COEFFICIENTS, "a polynomial of " + size + " coefficients");
    return IntStream.range(0, (int) size)
        .mapToDouble(power -> number("Coefficients[" + power + "]"))
        .toArray();
  }

  private static DoubleUnaryOperator polynomial(double... coefficients) {
    return raw -> {
      double sum = 0;
      for (int power = coefficients.length - 1; power >= 0; power--) {
        sum = sum * raw + coefficients[power];
      }
      return sum;
    };
  }

  /**
   * Strain from the voltage of a Wheatstone bridge, by NI's equations for its seven configurations.
   * Each has the form -r / (GF (a + b r)), where r is the change in voltage over the excitation.
   */
  private DoubleUnaryOperator strain() {
    int configuration = (int) number("Configuration");
    double poisson = number("Poisson_Ratio");
    double[] terms =
        switch (configuration) {
          case 10183 -> new double[] {1, 0}; // Full bridge I
          case 10184 -> new double[] {(1 + poisson) / 2, 0}; // Full bridge II
          case 10185 -> new double[] {(1 + poisson) / 2, (1 - poisson) / 2}; // Full bridge III
          case 10188 -> new double[] {(1 + poisson) / 4, (1 - poisson) / 2}; // Half bridge I
          case 10189 -> new double[] {0.5, 0}; // Half bridge II
          case 10271, 10272 -> new double[] {0.25, 0.5}; // Quarter bridges I and II
          default ->
              throw new IllegalArgumentException("the strain configuration " + configuration);
        };
    boolean full = configuration <= 10185;
    double leads = full ? 1 : 1 + number("Lead_Wire_Resistance") / number("Gage_Resistance");
    double gain =
        number("Bridge_Shunt_Calibration_Gain_Adjustment") * leads / number("Gage_Factor");
    double restV = number("Initial_Bridge_Voltage");
    double excitationV = number("Voltage_Excitation");
    Require.that(
        Double.isFinite(gain / excitationV) && gain != 0, "a strain scale with a factor of 0");
    return volts -> {
      double ratio = (volts - restV) / excitationV;
      return -gain * ratio / (terms[0] + terms[1] * ratio);
    };
  }

  private double number(String name) {
    if (properties.get(prefix + name) instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw new IllegalArgumentException("a scale without its " + prefix + name);
  }
}
