package io.spanwatch.ingest.yaml;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.Tag;

/** Opens a YAML file, however it was saved, as nodes that know their line. No object is built. */
public final class YamlFile {
  private static final int LARGEST_BYTES = 3_000_000;

  private YamlFile() {}

  public static YamlNode read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
      if (bytes.length > LARGEST_BYTES) {
        throw new InputException(file + ": larger than the limit of 3 MB for a YAML file");
      }
      return parse(decode(bytes), file);
    } catch (IOException e) {
      throw InputException.unreadable(file.toString(), e);
    }
  }

  /** Reads text as if it were the content of {@code file}, which names it and anchors its paths. */
  public static YamlNode parse(String text, Path file) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    options.setMaxAliasesForCollections(5_000);
    List<Node> documents = new ArrayList<>();
    try {
      for (Node document : new Yaml(options).composeAll(new StringReader(text))) {
        if (!document.getTag().equals(Tag.NULL)) {
          documents.add(document);
        }
      }
    } catch (MarkedYAMLException e) {
      String problem = "not valid YAML: " + e.getProblem();
      if (String.valueOf(e.getProblem()).contains("TAB")) {
        problem = "YAML is indented with spaces, and this line has a tab";
      }
      throw InputException.at(file.toString(), e.getProblemMark().getLine() + 1L, problem);
    } catch (YAMLException e) {
      throw new InputException(file + ": not valid YAML: " + e.getMessage(), e);
    }
    if (documents.size() > 1) {
      long line = documents.get(1).getStartMark().getLine() + 1L;
      throw InputException.at(file.toString(), line, "a second document; a file holds one");
    }
    return documents.isEmpty() ? YamlNode.empty(file) : new YamlNode(file, "", documents.get(0));
  }

  private static String decode(byte[] bytes) {
    String text;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16LE);
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16BE);
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    // Word processors and web pages hand over no-break spaces, which YAML takes for letters.
    return text.replace("\uFEFF", "").replace('\u00A0', ' ');
  }
}
