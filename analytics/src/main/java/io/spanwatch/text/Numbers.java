package io.spanwatch.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. What is not finite is shown as a dash. */
public final class Numbers {
  /** Stands for a value that does not exist. */
  public static final String NONE = "-";

  private Numbers() {}

  /** 1,234,568. */
  public static String whole(double value) {
    return fixed(value, 0);
  }

  /** 1,234.57, and never a negative zero. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  /** 0.0123, 12.3 or 12,300; as 1.23e-5 below 0.001 and from 1e12. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return whole(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < -3 || exponent >= 12) {
      return fixed(rounded.scaleByPowerOfTen(-exponent).doubleValue(), digits - 1) + "e" + exponent;
    }
    return fixed(rounded.doubleValue(), Math.max(0, digits - 1 - exponent));
  }

  /** A number as a person would type it, with every digit: 150, not 150.0. */
  public static String plain(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** Up to six significant digits with no trailing zeros, for echoing an input: 12.5, 0.16. */
  public static String compact(double value) {
    return withoutTrailingZeros(significant(value, 6));
  }

  /** For a figure in a sentence: three significant digits, or four from 1,000. */
  public static String brief(double value) {
    return withoutTrailingZeros(significant(value, Math.abs(value) >= 1_000 ? 4 : 3));
  }

  /** Three significant digits: 0.525 or 4.21e-6. */
  public static String probability(double value) {
    return significant(value, 3);
  }

  /** 0.125 as 12.5 %. */
  public static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + " %" : NONE;
  }

  /** 1,234,568 EUR. */
  public static String money(double amount, String currency) {
    return Double.isFinite(amount) ? (whole(amount) + " " + currency).strip() : NONE;
  }

  private static String withoutTrailingZeros(String number) {
    return number.replaceFirst("(\\.\\d*?)0*(e|$)", "$1$2").replaceFirst("\\.(e|$)", "$1");
  }
}
