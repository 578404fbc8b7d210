package io.spanwatch.app.benchmarks;

import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.page.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The fleet of 1,000 viaducts on the real service: its page in real Chromium. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 10)
@Fork(1)
public class FleetPageBenchmark {
  private static final int BRIDGES = 1_000;

  private Path folder;
  private RunningService service;
  private Browser browser;

  @Setup
  public void start() throws IOException {
    folder = Files.createTempDirectory("spanwatch-fleet");
    String viaduct = Files.readString(Cli.ROOT.resolve("config/bridges/viaduct.yaml"));
    for (int i = 0; i < BRIDGES; i++) {
      String own = viaduct.replace("id: viaduct", "id: b" + i).replace("north", "s" + i);
      RunningService.configure(folder, "bridges/b" + i + ".yaml", own);
    }
    service = new RunningService(folder);
    Api.eventually()
        .pollInterval(2, TimeUnit.SECONDS)
        .until(
            () ->
                service.api().getJson("/api/v1/bridges").findValues("assessed_at").size()
                    == BRIDGES);
    browser = new Browser(folder);
  }

  /** From leaving a blank page to the first frame after the rows are in the document. */
  @Benchmark
  public String show() {
    browser.open(service.address() + "/");
    return browser.script(
        """
        while (!document.querySelector('tbody tr')) await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
        return document.querySelectorAll('tbody tr').length;
        """);
  }

  @TearDown
  public void stop() throws IOException {
    browser.close();
    service.close();
    Utils.delete(folder.toFile());
  }
}
