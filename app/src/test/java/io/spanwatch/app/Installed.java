package io.spanwatch.app;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** Finds the real programs that tests run against. */
public final class Installed {
  private static final int PORTS_PER_JVM = 2_000;
  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger((int) (ProcessHandle.current().pid() * 37 % PORTS_PER_JVM));

  private Installed() {}

  /** Skips the test where the program is missing, or fails it under {@code CI=true}. */
  public static Path program(String name) {
    String path = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    for (String folder : path.split(File.pathSeparator)) {
      if (Files.isExecutable(Path.of(folder, name))) {
        return Path.of(folder, name);
      }
    }
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(name + " is not installed, and CI may not skip its tests");
    }
    return abort(name + " is not installed");
  }

  /**
   * A port below those that the system hands out by itself, from a range that no other JVM of the
   * test run uses. So nothing takes it before its server starts.
   */
  public static int freePort() {
    int first = 20_000 + PORTS_PER_JVM * (Integer.getInteger("spanwatch.fork", 0) % 6);
    for (int tries = 0; tries < PORTS_PER_JVM; tries++) {
      int port = first + NEXT_PORT.getAndIncrement() % PORTS_PER_JVM;
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        // The next may be free.
      }
    }
    throw new IllegalStateException("no port from " + first + " is free");
  }
}
