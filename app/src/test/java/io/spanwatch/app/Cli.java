package io.spanwatch.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.cli.Spanwatch;
import io.spanwatch.ingest.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line inside the test's JVM. */
public record Cli(int status, String out, String err) {
  /** The project's root folder. */
  public static final Path ROOT = Path.of(System.getProperty("spanwatch.root", ".."));

  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Spanwatch.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** The document printed by a run that succeeded. */
  public JsonNode json() {
    if (status != 0) {
      throw new AssertionError("exit status " + status + ": " + err);
    }
    return Json.read(out.getBytes(StandardCharsets.UTF_8), JsonNode.class);
  }
}
