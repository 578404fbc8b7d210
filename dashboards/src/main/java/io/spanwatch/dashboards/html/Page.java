package io.spanwatch.dashboards.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** A report, built from the top down: one HTML file with no script and no outside resource. */
public final class Page {
  private static final String STYLE = style();

  private final String title;
  private final Element main = new Element("main");

  /** The heading names {@code version} as the Spanwatch release that made the report. */
  public Page(String title, String subtitle, String version) {
    this.title = title;

    main.add(
        new Element("header")
            .add(new Element("h1").text(title))
            .add(new Element("p").text(subtitle))
            .add(new Element("small").text("Made by Spanwatch " + version)));
  }

  public Page heading(String text) {
    return add(new Element("h2").text(text));
  }

  public Page subheading(String text) {
    return add(new Element("h3").text(text));
  }

  public Page paragraph(String text) {
    return add(new Element("p").text(text));
  }

  public Page note(String text) {
    return add(new Element("p").set("class", "note").text(text));
  }

  public Page warning(String text) {
    return add(
        new Element("p")
            .set("class", "warning")
            .add(new Element("strong").text("Warning. "))
            .text(text));
  }

  public Page list(List<String> items) {
    Element list = new Element("ul");
    items.forEach(item -> list.add(new Element("li").text(item)));
    return add(list);
  }

  public Page facts(Facts facts) {
    return add(facts.element());
  }

  public Page table(Table table) {
    return add(table.element());
  }

  public Page chart(Chart chart) {
    return add(chart.element());
  }

  /** Adds a drawing of the caller's own. */
  public Page figure(String caption, Element svg) {
    return add(new Element("figure").add(new Element("figcaption").text(caption)).add(svg));
  }

  public String html() {
    return """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>%s</style></head>
        <body>%s</body></html>
        """
        .formatted(new Element("title").text(title), STYLE, main);
  }

  /** Writes the page, and makes its folder if need be. A failure's message names the file. */
  public void writeTo(Path file) {
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, html());
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": the report cannot be written there", e);
    }
  }

  private Page add(Element element) {
    main.add(element).text("\n");
    return this;
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
