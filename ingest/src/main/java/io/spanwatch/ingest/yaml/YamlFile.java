package io.spanwatch.ingest.yaml;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Confinement;
import io.spanwatch.ingest.sources.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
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
    return parse(bytes(file), file);
  }

  /** A file's content, unless it is over the limit. */
  public static byte[] bytes(Path file) {
    try (InputStream in = Files.newInputStream(Confinement.checked(file))) {
      return bytes(in, file.toString());
    } catch (IOException e) {
      throw InputException.unreadable(file.toString(), e);
    }
  }

  /** The same for a stream, which messages call by the name. */
  public static byte[] bytes(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
    if (bytes.length > LARGEST_BYTES) {
      throw new InputException(name + ": larger than the limit of 3 MB for a YAML file");
    }
    return bytes;
  }

  /** Reads bytes as if they were the content of {@code file}. */
  public static YamlNode parse(byte[] bytes, Path file) {
    // Word processors and web pages hand over no-break spaces, which YAML takes for letters.
    return parse(Encodings.decode(bytes).replace('\u00A0', ' '), file);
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
}
