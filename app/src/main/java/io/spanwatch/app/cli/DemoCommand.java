package io.spanwatch.app.cli;

import io.spanwatch.app.demo.DemoFieldData;
import io.spanwatch.app.demo.DemoTraffic;
import io.spanwatch.app.service.DataFolder;
import io.spanwatch.app.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "demo",
    description = "Run the whole service on simulated traffic. Nothing is kept when it stops.")
final class DemoCommand implements Callable<Integer> {
  @Mixin private ServiceOptions options;
  @Mixin private Output output;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("spanwatch-demo-");
    try {
      Bundled.copy("demo", folder.resolve("config"));
      Service service =
          Service.start(
              options.launch(folder.resolve("config"), folder.resolve("data"), environment()));
      service.every(
          500, new DemoTraffic(service.catalog(), service.reception(), Clock.systemUTC()));
      service.every(500, new DemoFieldData(service, folder.resolve("config/field-data")));
      output.remark("The traffic is simulated: three weeks of history, and then live trucks.");
      ServiceOptions.runUntilStopped(service, () -> DataFolder.delete(folder), output);
    } finally {
      DataFolder.delete(folder);
    }
    return 0;
  }

  /**
   * Simulated data must not reach a real cluster, database or pager that the shell is set up for.
   */
  private static Map<String, String> environment() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.keySet().removeIf(name -> name.matches("SPANWATCH_(KAFKA|INFLUXDB|ALERTS)_.*"));
    return environment;
  }
}
