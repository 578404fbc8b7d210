package io.spanwatch.app.cli;

import static io.spanwatch.text.Numbers.fixed;
import static io.spanwatch.text.Numbers.whole;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Cli;
import io.spanwatch.study.composite.Check;
import io.spanwatch.text.Numbers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the figures that the docs give as ours to the shipped studies that they come from. */
class DocumentedFiguresTest {
  private static final Path STUDIES = Cli.ROOT.resolve("config/studies").toAbsolutePath();
  private static final String PAPERS = "papers-reliability.md";

  @TempDir private Path folder;

  @Test
  void venanzi() throws IOException {
    JsonNode result = run("reliability", "venanzi");
    List<String> cells = new ArrayList<>();
    for (int check = 0; check < Check.values().length; check++) {
      for (JsonNode design : result.get("alternatives")) {
        for (int year = 0; year <= 60; year += 30) {
          cells.add(beta(design.at("/limit_states/" + check + "/lowest_beta_by_year/" + year)));
        }
      }
    }
    for (int check = 0; check < 3; check++) {
      for (JsonNode model : result.get("sweep")) {
        cells.add(
            beta(model.at("/alternatives/0/limit_states/" + check + "/lowest_beta_by_year/30")));
      }
    }
    assertThat(
            Pattern.compile("\\d / (\\S+) \\|")
                .matcher(doc(PAPERS))
                .results()
                .map(cell -> cell.group(1)))
        .containsExactlyElementsOf(cells);
    JsonNode wholeMember =
        run(
            "reliability",
            "venanzi",
            "(?m)^sweep:.*(\n .*)*",
            "",
            "repair_basis: \\S+",
            "repair_basis: whole-member");
    assertThat(doc(PAPERS))
        .contains(
            "%s years; %s with `repair_basis"
                .formatted(result.at("/crossings/0/year"), wholeMember.at("/crossings/0/year")));
  }

  @Test
  void shuaibu() throws IOException {
    JsonNode rows =
        run("reliability", "shuaibu", "depth_mm: \\[.*?]", "depth_mm: [937, 1000]").get("sweep");
    JsonNode shortSpan = girder(rows, 1000, 10);
    JsonNode longSpan = girder(rows, 1000, 19);
    assertThat(doc(PAPERS))
        .contains(
            beta(shortSpan.get("shear_beta")) + " | | Shear, 19 m",
            beta(longSpan.get("shear_beta")) + " | | Flexure, 10 m",
            beta(shortSpan.get("flexure_beta")) + " | | Flexure, 19 m",
            "| 3.37 | " + beta(longSpan.get("flexure_beta")) + " |",
            "the traffic adds " + whole(longSpan.get("live_moment_knm").asDouble()),
            "937 mm gives %s and %s"
                .formatted(
                    beta(girder(rows, 937, 10).get("shear_beta")),
                    beta(girder(rows, 937, 19).get("shear_beta"))));
  }

  @Test
  void frangopolAndHan() throws IOException {
    JsonNode fitted = run("reliability", "frangopol-han-steel");
    JsonNode unfitted =
        run(
            "reliability",
            "frangopol-han-steel",
            "resistance: normal-fit",
            "",
            "\\[I, II, III]",
            "[III]",
            "\\[1, 2, 3]",
            "[2]");
    // The variants are Models I to III of Case I, then of Case II, then of Case III.
    Object[] betas =
        fitted.get("variants").findValues("lifetime_beta").stream()
            .map(DocumentedFiguresTest::beta)
            .toArray();
    JsonNode year25 = fitted.at("/weakest_girder/24");
    assertThat(doc(PAPERS))
        .contains(
            "%2$s, %5$s and %8$s in Cases I, II and III".formatted(betas),
            "%7$s, %8$s and %9$s in Models I, II and III".formatted(betas),
            "%1$s in Case I and %4$s in Case II".formatted(betas),
            "%s with the fit and %s without"
                .formatted(beta(year25.get("beta")), beta(year25.get("beta_unfitted"))),
            "%s USD with the fit and %s million without"
                .formatted(
                    whole(fitted.at("/variants/7/lifetime_risk").asDouble()),
                    millions(unfitted.at("/variants/0/lifetime_risk"))));
  }

  /** The shipped table of demand is Frangopol and Han's Tables 9 and 10. */
  @Test
  void theDemandFromChesterCountysCounts() throws IOException {
    JsonNode demand = run("network", "chester-counts").get("estimated_demand");
    Map<String, String[]> printed = new HashMap<>();
    for (String line : Files.readAllLines(STUDIES.resolve("chester/demand.csv"))) {
      String[] cells = line.split(",");
      printed.put(cells[0] + ">" + cells[1], cells);
    }
    List<String> figures = new ArrayList<>();
    for (String kind : List.of("cars", "trucks")) {
      double ours = 0;
      double theirs = 0;
      double apart = 0;
      for (JsonNode trips : demand.get("trips")) {
        String pair = trips.get("origin").asText() + ">" + trips.get("destination").asText();
        double estimate = trips.get(kind + "_per_day").asDouble();
        double table =
            printed.containsKey(pair)
                ? Double.parseDouble(printed.get(pair)[kind.equals("cars") ? 2 : 3])
                : 0;
        ours += estimate;
        theirs += table;
        apart += Math.abs(estimate - table);
        if (pair.equals("1>6") && kind.equals("trucks")) {
          figures.add(whole(estimate) + " trucks from node 1 to node 6");
        }
      }
      double farthest = 0;
      for (JsonNode link : demand.get("links")) {
        farthest =
            Math.max(
                farthest,
                Math.abs(
                    link.get(kind + "_assigned").asDouble() / link.get(kind + "_counted").asDouble()
                        - 1));
      }
      figures.addAll(
          List.of(
              whole(ours) + " " + kind,
              whole(theirs),
              Numbers.percent(apart / theirs, 0) + " of the " + kind,
              Numbers.percent(farthest, 0)
                  + (kind.equals("cars") ? " of every count" : " over theirs")));
    }
    assertThat(doc("network.md")).contains(figures);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 43, normal-fit", "2, 43, normal-fit", "1, 56, normal-fit", "1, 43, unfitted"})
  void chesterCountysRisk(int faces, int strands, String resistance) throws IOException {
    JsonNode result =
        run(
            "network",
            "chester-county",
            "web_faces: 1",
            "web_faces: " + faces,
            "strands: 43",
            "strands: " + strands,
            "resistance: unfitted",
            "resistance: " + resistance,
            "seed: 1",
            "generations: 1");
    double safestConcrete = 0;
    List<Double> steel = new ArrayList<>();
    for (JsonNode bridge : result.get("bridges")) {
      double least =
          bridge
              .get("annual_beta")
              .valueStream()
              .mapToDouble(JsonNode::asDouble)
              .min()
              .orElseThrow();
      if (bridge.get("id").asText().matches("B[2358]")) {
        safestConcrete = Math.max(safestConcrete, least);
      } else {
        steel.add(least);
      }
    }
    double bar = safestConcrete;
    assertThat(doc("network.md"))
        .contains(
            "`%s` | %s | %d of 6"
                .formatted(
                    resistance,
                    millions(result.at("/risk/life_cycle")),
                    steel.stream().filter(least -> least > bar).count()));
    assertThat(result.get("warnings").toString().contains("fitted by a normal"))
        .isEqualTo(resistance.equals("normal-fit"));
  }

  /** Runs a shipped study after replacing each pattern by the text that follows it. */
  private JsonNode run(String command, String name, String... edits) throws IOException {
    String study =
        Files.readString(STUDIES.resolve(name + ".yaml"))
            .replace("chester/", STUDIES + "/chester/");
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(study).containsPattern(edits[i]);
      study = study.replaceAll(edits[i], edits[i + 1]);
    }
    Path report = folder.resolve("report.html");
    Cli run =
        Cli.run(
            command,
            Files.writeString(folder.resolve("study.yaml"), study),
            "--json",
            "--report",
            report);
    JsonNode result = run.json();
    assertThat(run.out()).doesNotContain("NaN", "Infinity");
    assertThat(Files.readString(report)).contains("<svg", "<table").doesNotContain("NaN");
    return result;
  }

  private static JsonNode girder(JsonNode rows, double depthMm, double spanM) {
    return rows.valueStream()
        .filter(
            row ->
                row.get("concrete_mpa").asDouble() == 30
                    && row.get("depth_mm").asDouble() == depthMm
                    && row.get("span_m").asDouble() == spanM)
        .findFirst()
        .orElseThrow();
  }

  private static String doc(String name) throws IOException {
    return Files.readString(Cli.ROOT.resolve("docs/" + name))
        .replaceAll("\\s+", " ")
        .replace('−', '-');
  }

  private static String beta(JsonNode index) {
    return fixed(index.asDouble(Double.NaN), 2);
  }

  private static String millions(JsonNode amount) {
    return fixed(amount.asDouble(Double.NaN) / 1e6, 2);
  }
}
