package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.ingest.InputException;
import java.io.PrintWriter;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Exit status: 0 done, 1 could not be computed or reached, 2 bad input. */
@Command(
    name = "spanwatch",
    description = "Fatigue, reliability and life-cycle cost of bridges, from measured traffic.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Spanwatch.Version.class,
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      SchemaCommand.class,
      AssessCommand.class,
      ServeCommand.class,
      IngestCommand.class,
      WithdrawCommand.class,
      SimulateCommand.class,
      FieldDataCommand.class,
      ExportCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      StudyCommand.Maintenance.class,
      StudyCommand.Reliability.class,
      InspectCommand.class,
      StudyCommand.Network.class,
      CommandLine.HelpCommand.class,
    })
public final class Spanwatch {
  private static final int NOT_COMPUTED = 1;
  private static final int BAD_INPUT = 2;

  private Spanwatch() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  /** The commands, ready to execute. They write to its writers, so a caller can capture them. */
  public static CommandLine commandLine() {
    return new CommandLine(new Spanwatch())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((wrong, args) -> reportUsage(wrong))
        .setExecutionExceptionHandler((failure, line, parsed) -> report(failure, line.getErr()));
  }

  private static int reportUsage(ParameterException wrong) {
    CommandLine line = wrong.getCommandLine();
    line.getErr().println("spanwatch: " + wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, line.getErr());
    line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    err.println("spanwatch: " + Objects.requireNonNullElse(failure.getMessage(), failure));
    err.flush();
    if (failure instanceof InputException) {
      return BAD_INPUT;
    }
    LoggerFactory.getLogger(Spanwatch.class).debug("The command failed", failure);
    return NOT_COMPUTED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Spanwatch " + Service.version()};
    }
  }
}
