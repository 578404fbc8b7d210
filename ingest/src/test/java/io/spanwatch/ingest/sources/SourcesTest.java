package io.spanwatch.ingest.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class SourcesTest {
  @TempDir Path folder;

  public static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static void unpack(byte[] content) {
    Sources.unpack(
        Source.of("in", content),
        source -> {
          throw new AssertionError("nothing may be handed on");
        });
  }

  @Test
  void expandsFoldersAndArchivesByContentInOrder() throws IOException {
    Files.write(folder.resolve("b.dat"), gzip(zip("z", "__MACOSX/._z", "./y")));
    Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("x.zip"), "plain");
    Files.writeString(folder.resolve(".hidden"), "no");
    Files.writeString(folder.resolve("~$open.xlsx"), "no");
    List<String> seen = new ArrayList<>();

    Sources.forEach(
        List.of(folder),
        source ->
            seen.add(
                source.name().substring(folder.toString().length())
                    + " "
                    + new String(Sources.firstBytes(source, 9), StandardCharsets.UTF_8)));

    assertThat(seen).containsExactly("/a/x.zip plain", "/b.dat/./y ./y", "/b.dat/z z");
  }

  @Test
  void refusesADamagedArchiveBeforeAnyOfItIsRead() throws IOException {
    for (byte[] whole : List.of(gzip(new byte[5_000]), zip("a", "b"))) {
      assertThatThrownBy(() -> unpack(Arrays.copyOf(whole, whole.length - 5)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void refusesBeyondTheLimits() throws IOException {
    byte[] nested = gzip(gzip(gzip(gzip(new byte[1]))));
    assertThatThrownBy(() -> unpack(nested)).hasMessageContaining("nested beyond the limit of 3");

    byte[] megabyte = gzip(new byte[1 << 20]);
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 110; i++) {
      members.writeBytes(megabyte);
    }
    assertThatThrownBy(() -> unpack(members.toByteArray())).hasMessageContaining("limit of 100 MB");
  }
}
