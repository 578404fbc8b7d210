package io.spanwatch.app.cli;

import io.spanwatch.ingest.Json;
import java.io.PrintWriter;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Keeps standard output for a command's result: a summary, or one JSON document. */
public final class Output {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--json", description = "Print one JSON document in place of the summary.")
  private boolean json;

  public void result(Object document, Supplier<String> summary) {
    PrintWriter out = command.commandLine().getOut();
    out.println(json ? Json.pretty(document) : summary.get().stripTrailing());
    out.flush();
  }

  /** Goes to standard error. */
  public void remark(String text) {
    PrintWriter err = command.commandLine().getErr();
    err.println(text);
    err.flush();
  }
}
