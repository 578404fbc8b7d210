package io.spanwatch.streams.sinks;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.spanwatch.ingest.settings.Endpoint;
import io.spanwatch.ingest.settings.Secret;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** An HTTP server on loopback that records its requests and answers as the test chooses. */
final class LoopbackServer implements AutoCloseable {
  record Request(String target, Headers headers, String body) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final Map<String, String> answerHeaders = new ConcurrentHashMap<>();
  volatile ToIntFunction<Request> status = request -> 204;
  private final HttpServer server;

  LoopbackServer() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::answer);
    server.start();
  }

  Endpoint endpoint(String path, @Nullable Secret token) {
    return Endpoint.of("http://127.0.0.1:" + server.getAddress().getPort() + path, token);
  }

  List<String> bodies() {
    return requests.stream().map(Request::body).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
      Request request =
          new Request(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body);
      int code = status.applyAsInt(request);
      requests.add(request);
      answerHeaders.forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(code, -1);
    }
  }
}
