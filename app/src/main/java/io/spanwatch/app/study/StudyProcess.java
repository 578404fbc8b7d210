package io.spanwatch.app.study;

import io.spanwatch.ingest.Json;
import io.spanwatch.ingest.sources.Confinement;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.study.Study;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs one study of the configuration folder, in a Java process of its own. So a study can be
 * stopped at any moment, and can use up neither the service's memory nor its turn at the processor.
 *
 * <p>It reads a {@link Job} from the first line of standard input, writes a {@link Message} to each
 * line of standard output, and ends when its input is closed, as when the service dies.
 */
public final class StudyProcess {
  static final int OUT_OF_MEMORY = 3;
  static final String REPORT = "report.html";
  static final String RESULT = "result.json";

  /** The report and the result go to the folder {@code output}. */
  record Job(String folder, String path, String base64Content, String output, String version) {}

  /**
   * One of three things.
   *
   * @param inputs the {@link #stamp} of each file that the study has read, by its path
   */
  record Message(
      @Nullable Map<String, String> inputs, @Nullable Double progress, @Nullable String failure) {}

  private final PrintStream out;
  private int percentSaid = -1;

  private StudyProcess(PrintStream out) {
    this.out = out;
  }

  /** Starts a process that waits for its job. It gets none of the service's settings or tokens. */
  static Process start(Path log) throws IOException {
    List<String> command = new ArrayList<>();
    Path nice = Path.of("/usr/bin/nice");
    if (Files.isExecutable(nice)) {
      command.add(nice.toString());
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + Runtime.getRuntime().maxMemory(),
            "-Xms32m",
            "-XX:+UseSerialGC",
            "-XX:+ExitOnOutOfMemoryError",
            "-Dfile.encoding=UTF-8",
            StudyProcess.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name -> !name.matches("(?i)LANG|LC_.*|TZ|TE?MP(DIR)?|SystemRoot|LD_LIBRARY_PATH"));
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return builder.start();
  }

  /** Changes when a file does, or the list of a folder. */
  static String stamp(Path path) {
    File file = path.toFile();
    return file.length() + " " + file.lastModified();
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    Job job =
        Json.read(
            Objects.requireNonNull(in.readLine()).getBytes(StandardCharsets.UTF_8), Job.class);
    Thread watch = new Thread(() -> haltAtEndOf(in));
    watch.setDaemon(true);
    watch.start();
    StudyProcess process = new StudyProcess(System.out);
    Confinement confinement = new Confinement(Path.of(job.folder()));
    try {
      process.run(job, confinement);
    } catch (RuntimeException e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
      process.say(new Message(null, null, confinement.shortened(cause)));
      System.exit(1);
    }
    System.exit(0);
  }

  private void run(Job job, Confinement confinement) throws IOException {
    Path folder = confinement.folder();
    Study<StudyRunner.Findings> study =
        confinement.read(
            () ->
                StudyRunner.read(
                    YamlFile.parse(
                        Base64.getDecoder().decode(job.base64Content()),
                        folder.resolve(job.path())),
                    Path.of(job.path()),
                    Instant.now()));
    Map<String, String> inputs = new TreeMap<>();
    confinement
        .reached()
        .forEach(path -> inputs.put(folder.relativize(path).toString(), stamp(path)));
    say(new Message(inputs, null, null));
    StudyRunner.Findings findings = study.run(this::reached);
    Path output = Path.of(job.output());
    Files.writeString(
        output.resolve(REPORT),
        confinement.shortened(findings.report().apply(job.version()).page().html()));
    Files.writeString(
        output.resolve(RESULT), confinement.shortened(Json.pretty(findings.result())));
  }

  private synchronized void reached(double share) {
    int percent = (int) (100 * share);
    if (percent > percentSaid) {
      percentSaid = percent;
      say(new Message(null, share, null));
    }
  }

  private void say(Message message) {
    out.println(new String(Json.bytes(message), StandardCharsets.UTF_8));
    out.flush();
  }

  private static void haltAtEndOf(Reader in) {
    try {
      in.transferTo(Writer.nullWriter());
    } catch (IOException closedAbruptly) {
      // The service is gone either way.
    }
    System.exit(1);
  }
}
