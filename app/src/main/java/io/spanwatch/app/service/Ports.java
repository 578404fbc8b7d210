package io.spanwatch.app.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds out early whether a port can be had. */
public final class Ports {
  private Ports() {}

  /**
   * Returns the port, or for 0 one that the system has chosen. {@code option} is how to change it.
   */
  public static int requireFree(String host, int port, String option) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new IllegalStateException(
          "port "
              + port
              + " on "
              + host
              + " is in use or not allowed ("
              + e.getMessage()
              + "); choose another with "
              + option,
          e);
    }
  }
}
