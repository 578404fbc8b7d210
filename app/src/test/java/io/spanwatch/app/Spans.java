package io.spanwatch.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Bridge files for the tests of sensors and of real structures. */
final class Spans {
  static final String MIDSPAN = "{id: mid, x_m: 15, section_modulus_m3: 0.035, detail: AASHTO E}";

  /** AASHTO's constant for category E, in MPa^3. */
  static final double A = 3.61e11;

  private Spans() {}

  /** A simple span of 30 m with three lanes, of which the last runs in reverse. */
  static String yaml(String sections, String more) {
    return """
        id: span
        opened: 1995-01-01
        lifetime_years: 75
        timezone: UTC
        structure: {spans_m: [30]}
        lanes:
          - {site: road, lane: 1, girder_share: 0.6}
          - {site: road, lane: 2, girder_share: 0.6}
          - {site: road, lane: 3, heading: reverse, girder_share: 0.6}
        sections: [%s]
        design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
        costs: {currency: USD, initial: 900000, maintenance_per_year: 9000, inspection_per_year: 2500,
                failure: 990000, repair: 99000, discount_rate: 0.02}
        %s
        """
        .formatted(sections, more);
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs {@code assess --json} on a bridge and on files with these contents. */
  static Cli assess(Path folder, String yaml, String... contents) {
    List<Object> args =
        new ArrayList<>(List.of("assess", "--json", write(folder, "span.yaml", yaml)));
    for (int i = 0; i < contents.length; i++) {
      args.add(contents[i].startsWith("--") ? contents[i] : write(folder, "file" + i, contents[i]));
    }
    return Cli.run(args.toArray());
  }
}
