package io.spanwatch.ingest.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Sources;
import io.spanwatch.ingest.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditableFilesTest {
  private static final Instant NOW = Instant.parse("2025-03-04T05:06:07Z");
  private static final String LEADS_OUT = "leads out of the configuration folder";

  @TempDir Path root;
  private Path config;
  private Path outside;
  private EditableFiles files;

  @BeforeEach
  void makeFolders() throws IOException {
    config = Files.createDirectory(root.resolve("config"));
    outside = Files.createDirectory(root.resolve("outside"));
    Files.writeString(outside.resolve("other.yaml"), "id: outside");
    files = new EditableFiles(config, "bridges");
  }

  private EditableFiles.Saved save(String name, String text, String replaces) {
    return files.save(name, text.getBytes(UTF_8), replaces, NOW);
  }

  /** Reads the file that a bridge's text names. */
  private String follow(String path) {
    return files.read(
        "a.yaml",
        ("file: '" + path + "'").getBytes(UTF_8),
        text -> YamlFile.read(text.get("file").path()).get("id").text());
  }

  @Test
  void aSaveKeepsTheEarlierVersionWhereNoBridgeRunsFromIt() throws IOException {
    String first = save("a.yaml", "one", null).revision();
    Path file = config.resolve("bridges/a.yaml");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));

    EditableFiles.Saved second = save("a.yaml", "two", first);

    assertThat(file).hasContent("two");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(config.resolve(second.earlier())).hasContent("one");
    assertThat(Sources.filesIn(config)).containsExactly(file);
    assertThat(files.names()).containsExactly("a.yaml");
  }

  @Test
  void someoneElsesChangeIsNeverOverwritten() throws IOException {
    String opened = save("a.yaml", "one", null).revision();
    Path file = Files.writeString(config.resolve("bridges/a.yaml"), "theirs");

    assertThatThrownBy(() -> save("a.yaml", "mine", opened))
        .hasMessageContaining("changed by someone else");
    assertThatThrownBy(() -> save("a.yaml", "mine", null)).hasMessageContaining("is there already");
    assertThat(file).hasContent("theirs");
    Files.delete(file);
    assertThatThrownBy(() -> save("a.yaml", "mine", opened))
        .hasMessageContaining("removed by someone else");
  }

  @Test
  void aReadOnlyFolderSaysSo() throws IOException {
    Files.setPosixFilePermissions(config, PosixFilePermissions.fromString("r-xr-xr-x"));

    assertThat(files.obstacle("a.yaml")).contains("the configuration folder is read-only");
    assertThatThrownBy(() -> save("a.yaml", "one", null))
        .isInstanceOf(EditableFiles.NotSavedException.class);
    assertThat(config).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../a.yaml",
        "..\\a.yaml",
        "/a.yaml",
        "C:a.yaml",
        ".a.yaml",
        "a.txt",
        "a\n.yaml",
        ""
      })
  void aNameIsThatOfAYamlFileInTheFolder(String name) {
    assertThatThrownBy(() -> save(name, "one", null))
        .hasMessageContaining("cannot name a file here");
    assertThatThrownBy(() -> files.content(name)).hasMessageContaining("cannot name a file here");
  }

  @Test
  void noLinkLeadsAReadOrASaveOut() throws IOException {
    Path bridges = Files.createSymbolicLink(config.resolve("bridges"), outside);
    assertThatThrownBy(files::names).hasMessageContaining(LEADS_OUT);
    assertThatThrownBy(() -> save("a.yaml", "one", null)).hasMessageContaining(LEADS_OUT);

    Files.delete(bridges);
    String revision = save("a.yaml", "one", null).revision();
    Files.createSymbolicLink(bridges.resolve("b.yaml"), outside.resolve("other.yaml"));
    Files.createSymbolicLink(bridges.resolve("c.yaml"), outside.resolve("new.yaml"));
    Files.createSymbolicLink(bridges.resolve(".earlier"), outside);
    assertThatThrownBy(() -> files.content("b.yaml")).hasMessageContaining(LEADS_OUT);
    assertThatThrownBy(() -> save("c.yaml", "one", null)).hasMessageContaining(LEADS_OUT);
    assertThatThrownBy(() -> save("a.yaml", "two", revision))
        .hasMessageContaining("is a symbolic link");
    assertThatThrownBy(
            () ->
                files.read(
                    "a.yaml",
                    "folder: .".getBytes(UTF_8),
                    text -> Sources.filesIn(text.get("folder").path())))
        .hasMessageContaining(LEADS_OUT);

    assertThat(Sources.filesIn(outside)).containsExactly(outside.resolve("other.yaml"));
  }

  @Test
  void aTextNamesFilesInsideButNotTheSettings() throws IOException {
    save("b.yaml", "id: inside", null);
    Files.writeString(config.resolve("spanwatch.yaml"), "id: settings");
    Files.createSymbolicLink(config.resolve("alias.yaml"), Path.of("spanwatch.yaml"));

    assertThat(follow("../bridges/b.yaml")).isEqualTo("inside");
    for (String settings : List.of("../spanwatch.yaml", "../alias.yaml")) {
      assertThatThrownBy(() -> follow(settings)).hasMessageContaining("may hold passwords");
    }
    // The answer does not tell whether a file outside exists.
    for (String path :
        List.of("../../outside/other.yaml", "../../outside/none.yaml", outside + "/other.yaml")) {
      assertThatThrownBy(() -> follow(path))
          .hasMessageStartingWith("bridges/a.yaml line 1: file: it " + LEADS_OUT);
    }
  }

  /** The operating system says where each path really ends. */
  @Test
  void aRandomPathIsReadOnlyIfItEndsInside() throws IOException {
    save("other.yaml", "id: inside", null);
    Path bridges = config.resolve("bridges");
    Files.createSymbolicLink(bridges.resolve("out"), outside);
    Files.createSymbolicLink(bridges.resolve("up"), Path.of(".."));
    List<String> steps = List.of("..", ".", "out", "up", "bridges", "config", "outside", "none");
    Random random = new Random(1);
    int[] refusedAndRead = new int[2];
    for (int i = 0; i < 2_000; i++) {
      String path =
          String.join(
                  "/",
                  IntStream.rangeClosed(0, random.nextInt(4))
                      .mapToObj(n -> steps.get(random.nextInt(steps.size())))
                      .toList())
              + "/other.yaml";
      try {
        assertThat(follow(path)).as(path).isEqualTo("inside");
        refusedAndRead[1]++;
      } catch (InputException e) {
        refusedAndRead[0] += Files.exists(bridges.resolve(path)) ? 1 : 0;
      }
    }
    assertThat(refusedAndRead).doesNotContain(0);
  }
}
