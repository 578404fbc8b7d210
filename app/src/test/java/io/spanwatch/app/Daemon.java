package io.spanwatch.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A process that a test starts, and may kill and start again. Its output goes to a file. */
public final class Daemon implements AutoCloseable {
  private final ProcessBuilder builder;
  private final Path log;
  private Process process;

  public Daemon(Path log, Map<String, String> environment, List<?> command) {
    this.log = log;
    builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
    builder.environment().keySet().removeIf(name -> name.startsWith("SPANWATCH_"));
    builder.environment().putAll(environment);
    start();
  }

  /** A JVM with the tests' class path. Its temporary files stay beside its log. */
  public static Daemon java(
      Path log, Map<String, String> environment, Class<?> main, Object... args) {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(
        List.of(
            "-Xmx768m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Djava.io.tmpdir=" + log.getParent()));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    return new Daemon(log, environment, command);
  }

  public void start() {
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** SIGKILL. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  public Process process() {
    return process;
  }

  public String output() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    kill();
  }
}
