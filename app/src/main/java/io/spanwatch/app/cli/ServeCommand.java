package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description =
        "Run the service: take in traffic, assess live, raise alerts, and serve the page.")
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = "--config",
      required = true,
      paramLabel = "DIR",
      description =
          "Holds bridges/*.yaml, and perhaps sites/*.yaml, studies/*.yaml and spanwatch.yaml. If it is empty, the page sets up the first bridge.")
  private Path config;

  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "Where all data are kept. It is made if it is missing.")
  private Path data;

  @Mixin private ServiceOptions options;
  @Mixin private Output output;

  @Override
  public Integer call() throws IOException, InterruptedException {
    ServiceOptions.runUntilStopped(
        Service.start(options.launch(config, data, System.getenv())), () -> {}, output);
    return 0;
  }
}
