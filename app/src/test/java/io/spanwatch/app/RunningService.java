package io.spanwatch.app;

import io.spanwatch.app.service.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** The whole service with its real embedded broker, in the test's JVM. */
public final class RunningService implements AutoCloseable {
  private final Service.Launch launch;
  private Service service;

  /** Uses {@code folder/config} and {@code folder/data}, and returns once it is healthy. */
  public RunningService(Path folder, Map<String, String> environment) {
    launch =
        new Service.Launch(
            folder.resolve("config"),
            folder.resolve("data"),
            null,
            Installed.freePort(),
            0,
            environment);
    start();
  }

  public RunningService(Path folder) {
    this(folder, Map.of());
  }

  /** Writes a file such as {@code bridges/overpass.yaml} under {@code folder/config}. */
  public static Path configure(Path folder, String name, String text) {
    return write(folder.resolve("config").resolve(name), text);
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Service service() {
    return service;
  }

  /** The same after a restart. */
  public URI address() {
    return service.address();
  }

  public Api api() {
    return new Api(address());
  }

  public void restart() {
    close();
    start();
  }

  @Override
  public void close() {
    service.close();
  }

  private void start() {
    try {
      service = Service.start(launch);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    Api.eventually().until(() -> service.health().problem().isEmpty());
  }
}
