package io.spanwatch.app.service;

import io.spanwatch.app.Api;
import io.spanwatch.app.Daemon;
import io.spanwatch.app.Installed;
import io.spanwatch.app.cli.Spanwatch;
import java.nio.file.Path;
import java.util.Map;

/** {@code spanwatch serve} as a process, on {@code folder/config} and {@code folder/data}. */
record Instance(Daemon daemon, Api api) implements AutoCloseable {
  static Instance start(Path folder, Map<String, String> environment) {
    int port = Installed.freePort();
    return new Instance(
        Daemon.java(
            folder.resolve("serve.log"),
            environment,
            Spanwatch.class,
            "serve",
            "--config",
            folder.resolve("config"),
            "--data",
            folder.resolve("data"),
            "--port",
            port),
        Api.at(port));
  }

  @Override
  public void close() {
    daemon.close();
  }
}
