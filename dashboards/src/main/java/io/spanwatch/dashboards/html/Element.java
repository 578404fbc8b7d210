package io.spanwatch.dashboards.html;

import io.spanwatch.checks.Require;
import io.spanwatch.text.Numbers;
import java.util.regex.Pattern;

/** An HTML or SVG element. Text and attribute values are escaped, and raw markup has no way in. */
public final class Element {
  private static final Pattern NAME = Pattern.compile("[a-zA-Z][a-zA-Z0-9-]*");

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final StringBuilder content = new StringBuilder();

  public Element(String tag) {
    this.tag = name(tag);
  }

  public Element set(String attribute, String value) {
    attributes.append(' ').append(name(attribute)).append("=\"").append(escape(value)).append('"');
    return this;
  }

  /** Sets a coordinate, to a tenth of a pixel. */
  public Element set(String attribute, double pixels) {
    return set(attribute, pixels(pixels));
  }

  public Element text(String text) {
    content.append(escape(text));
    return this;
  }

  /** Adds the child as it is now: finish it first. */
  public Element add(Element child) {
    content.append(child);
    return this;
  }

  @Override
  public String toString() {
    return "<" + tag + attributes + ">" + content + "</" + tag + ">";
  }

  static String pixels(double value) {
    return Numbers.plain(Math.rint(value * 10) / 10);
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  private static String name(String name) {
    Require.that(NAME.matcher(name).matches(), "'" + name + "' is no tag or attribute name");
    return name;
  }
}
