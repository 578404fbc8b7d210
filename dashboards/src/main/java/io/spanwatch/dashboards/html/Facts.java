package io.spanwatch.dashboards.html;

/** Labelled values, one to a line. */
public final class Facts {
  private final Element list = new Element("dl");

  public Facts add(String label, String value) {
    list.add(new Element("dt").text(label)).add(new Element("dd").text(value));
    return this;
  }

  Element element() {
    return list;
  }
}
