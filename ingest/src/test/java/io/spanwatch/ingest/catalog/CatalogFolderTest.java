package io.spanwatch.ingest.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogFolderTest {
  @TempDir private Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private static String bridge(String id, String site, int lifetimeYears) {
    return """
        {id: %s, opened: 2000-01-01, lifetime_years: %d, structure: {spans_m: [20]}, lanes: [{site: %s, lane: 1, girder_share: 1}],
         sections: [{id: mid, x_m: 10, section_modulus_m3: 0.01, detail: EN 71}], design_traffic: {model: FLM3, vehicles_per_year: 1},
         costs: {currency: EUR, initial: 1, maintenance_per_year: 1, inspection_per_year: 1, failure: 1, repair: 1, discount_rate: 0}}
        """
        .formatted(id, lifetimeYears, site);
  }

  @Test
  void aWrongFileStopsNoOtherAndStandsAsItWasLastRead() throws IOException {
    write("bridges/a.yaml", bridge("a", "north", 50));
    write("bridges/b.yaml", bridge("b", "north", 50));
    CatalogFolder files = new CatalogFolder(folder);
    files.read();

    write("bridges/a.yaml", bridge("a", "north", -1));
    write("bridges/b.yaml", bridge("b", "north", 60));
    write("bridges/0-copy.yaml", bridge("b", "north", 70));

    assertThat(files.read().revisions())
        .extracting(revision -> revision.id() + revision.bridge().lifetimeYears())
        .containsExactly("a50", "b60");
    assertThat(files.problems())
        .hasSize(2)
        .anyMatch(problem -> problem.contains("a.yaml line 1"))
        .anyMatch(problem -> problem.contains("is also the id in"));
  }

  @Test
  void aBridgeDoesNotRunWithoutItsSitesCalibrations() throws IOException {
    write("bridges/a.yaml", bridge("a", "north", 50));
    write("bridges/b.yaml", bridge("b", "south", 50));
    write("sites/north.yaml", "calibrations: [{factor: 104, from: 2000-01-01T00:00Z}]");
    CatalogFolder files = new CatalogFolder(folder);

    assertThat(files.read().revisions()).extracting(BridgeRevision::id).containsExactly("b");
    assertThat(files.problems()).anyMatch(problem -> problem.contains("a.yaml: it waits until"));
  }
}
