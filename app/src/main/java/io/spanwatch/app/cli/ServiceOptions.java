package io.spanwatch.app.cli;

import io.spanwatch.app.service.Service;
import io.spanwatch.ingest.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a service listens, and how it is run until the process is told to stop. */
final class ServiceOptions {
  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on (default: 127.0.0.1).")
  private @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of the page and the API (default: 8080).")
  private @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "The embedded broker's port (default: any free one).")
  private int kafkaPort;

  private record Started(String url, String kafka) {}

  Service.Launch launch(Path config, Path data, Map<String, String> environment) {
    if (kafkaPort >>> 16 != 0 || (port != null && port >>> 16 != 0)) {
      throw new InputException("a port is a number from 0 to 65535");
    }
    return new Service.Launch(config, data, host, port, kafkaPort, environment);
  }

  /** Prints the address once the service is at work, or after a while if it is slow to be. */
  static void runUntilStopped(Service service, Runnable afterwards, Output output)
      throws InterruptedException {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  service.close();
                  afterwards.run();
                }));
    for (int waited = 0; waited < 200 && service.health().problem().isPresent(); waited++) {
      Thread.sleep(100);
    }
    Started started = new Started(service.address().toString(), service.kafka().bootstrapServers());
    output.result(
        started,
        () ->
            "Spanwatch is at "
                + started.url()
                + "\nKafka is at "
                + started.kafka()
                + ". Ctrl-C stops the service.");
    new CountDownLatch(1).await();
  }
}
