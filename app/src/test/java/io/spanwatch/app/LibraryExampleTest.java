package io.spanwatch.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.structure.ContinuousBeam;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryExampleTest {
  @Test
  void theExampleInTheDocsRunsOnExportedPackagesAlone(@TempDir Path folder)
      throws IOException, URISyntaxException {
    String source =
        Files.readString(Cli.ROOT.resolve("docs/library.md"))
            .replaceFirst("(?s).*```java\n(.*?)```.*", "$1");
    Path library =
        Path.of(ContinuousBeam.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> exported =
        ModuleFinder.of(library)
            .find("io.spanwatch.analytics")
            .orElseThrow()
            .descriptor()
            .exports()
            .stream()
            .map(ModuleDescriptor.Exports::source)
            .toList();
    assertThat(exported)
        .containsExactlyInAnyOrder(
            "io.spanwatch.structure", "io.spanwatch.fatigue", "io.spanwatch.loads");
    assertThat(
            source
                .lines()
                .filter(line -> line.startsWith("import"))
                .map(line -> line.substring("import ".length(), line.lastIndexOf('.'))))
        .isNotEmpty()
        .isSubsetOf(exported);

    List<Object> run =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            System.getProperty("java.class.path"),
            RunningService.write(folder.resolve("Example.java"), source));
    try (Daemon example = new Daemon(folder.resolve("out"), Map.of(), run)) {
      example.process().onExit().join();
      // 90^3 / 14.4e11, and P(1.0125) a little above P(1) = 0.525.
      assertThat(example.output()).containsPattern("5\\.06[23]e-07 0\\.54");
    }
  }
}
