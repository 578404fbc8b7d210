package io.spanwatch.ingest.feeds;

import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3BlockingClient.Mqtt3Publishes;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.suback.Mqtt3SubAck;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.TrustManagerFactory;
import org.slf4j.LoggerFactory;

/**
 * Subscribes at QoS 1 in a persistent MQTT 3.1.1 session, and acknowledges a message only once it
 * has been delivered, or kept by {@link WaitingMessages}. Whatever fails, the broker still has what
 * was not acknowledged.
 */
public final class MqttFeed extends Feed {
  /** Vehicles are delivered side by side, since each delivery mostly waits for Kafka's disk. */
  private static final int MOST_AT_ONCE = 16;

  private static final int PATIENCE_S = 15;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);

  private final FeedSettings.Mqtt settings;
  private final WaitingMessages waiting;
  private final Mqtt3ClientBuilder clients;
  private final ExecutorService workers = Executors.newCachedThreadPool();

  /** Refuses a password that is not set, or a certificate file that cannot be read. */
  public MqttFeed(
      FeedSettings.Mqtt settings,
      Inlet inlet,
      WaitingMessages waiting,
      Map<String, String> environment) {
    super(
        (settings.tls() ? "mqtts://" : "mqtt://") + settings.host() + ":" + settings.port(), inlet);
    this.settings = settings;
    this.waiting = waiting;
    Mqtt3ClientBuilder builder =
        MqttClient.builder()
            .useMqttVersion3()
            .identifier(settings.clientId())
            .serverHost(settings.host())
            .serverPort(settings.port());
    if (settings.tls()) {
      Path caFile = settings.caFile();
      builder =
          builder
              .sslConfig()
              .trustManagerFactory(caFile == null ? null : trusting(caFile))
              .applySslConfig();
    }
    String username = settings.username();
    String variable = settings.passwordEnv();
    if (username != null && variable != null) {
      String password = environment.get(variable);
      if (password == null) {
        throw new InputException(
            "the environment variable that 'password_env' names for the MQTT broker "
                + settings.host()
                + " is not set");
      }
      builder =
          builder
              .simpleAuth()
              .username(username)
              .password(password.getBytes(StandardCharsets.UTF_8))
              .applySimpleAuth();
    } else if (username != null) {
      builder = builder.simpleAuth().username(username).applySimpleAuth();
    }
    clients = builder;
  }

  @Override
  void run() {
    Duration pause = FIRST_PAUSE;
    do {
      Mqtt3BlockingClient client = clients.buildBlocking();
      // The broker sends what it has kept as soon as the connection stands, so listen first.
      try (Mqtt3Publishes messages = client.publishes(MqttGlobalPublishFilter.ALL, true)) {
        try {
          connect(client);
          pause = FIRST_PAUSE;
          working();
          receive(client, messages);
        } finally {
          // Before the listener closes, as the client acknowledges what nobody listens to.
          disconnect(client);
        }
      } catch (InterruptedException e) {
        break;
      } catch (ExecutionException | TimeoutException | RuntimeException e) {
        failing("no connection: " + causeOf(e));
        pause = longer(pause);
      }
    } while (pause(pause));
    workers.shutdownNow();
  }

  private void connect(Mqtt3BlockingClient client)
      throws InterruptedException, ExecutionException, TimeoutException {
    client
        .toAsync()
        .connectWith()
        .cleanSession(false)
        .keepAlive(30)
        .send()
        .get(PATIENCE_S, TimeUnit.SECONDS);
    for (TopicRoute route : settings.topics()) {
      Mqtt3SubAck answer =
          client
              .toAsync()
              .subscribeWith()
              .topicFilter(route.filter())
              .qos(MqttQos.AT_LEAST_ONCE)
              .send()
              .get(PATIENCE_S, TimeUnit.SECONDS);
      if (answer.getReturnCodes().stream()
          .anyMatch(code -> code.isError() || code.getCode() == 0)) {
        throw new IllegalStateException("the broker does not grant QoS 1 for " + route.filter());
      }
    }
  }

  private void receive(Mqtt3BlockingClient client, Mqtt3Publishes messages)
      throws InterruptedException, ExecutionException {
    while (isOpen()) {
      if (!client.getState().isConnected()) {
        throw new IllegalStateException("the broker went away");
      }
      List<Future<?>> deliveries = new ArrayList<>();
      Optional<Mqtt3Publish> next = messages.receive(200, TimeUnit.MILLISECONDS);
      while (next.isPresent()) {
        Mqtt3Publish message = next.get();
        Optional<Target> target =
            settings.topics().stream()
                .flatMap(route -> route.targetOf(message.getTopic().toString()).stream())
                .findFirst();
        if (target.isEmpty()) {
          refuse(
              new InputException(
                  "MQTT topic "
                      + message.getTopic()
                      + ": the feed has no such topic; the session still subscribes to it"));
          message.acknowledge();
        } else if (target.get().kind() == Target.Kind.VEHICLES) {
          deliveries.add(workers.submit(() -> deliverUntilHeld(target.get(), message)));
        } else {
          deliverUntilHeld(target.get(), message);
        }
        next =
            deliveries.size() < MOST_AT_ONCE && isOpen() ? messages.receiveNow() : Optional.empty();
      }
      for (Future<?> delivery : deliveries) {
        delivery.get();
      }
    }
  }

  /** A message that can never be read is acknowledged too, or it would block those behind it. */
  private void deliverUntilHeld(Target target, Mqtt3Publish message) {
    Source source = Source.of("MQTT topic " + message.getTopic(), message.getPayloadAsBytes());
    for (Duration pause = FIRST_PAUSE; isOpen(); pause = longer(pause)) {
      try {
        if (!waiting.keeps(target, source)) {
          deliver(target, source);
        }
        message.acknowledge();
        working();
        return;
      } catch (RuntimeException e) {
        failing("cannot store a message: " + causeOf(e));
        pause(pause);
      }
    }
  }

  private static void disconnect(Mqtt3BlockingClient client) throws InterruptedException {
    try {
      client.toAsync().disconnect().get(2, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LoggerFactory.getLogger(MqttFeed.class).debug("The connection had ended already", e);
    }
  }

  private static Duration longer(Duration pause) {
    return Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
  }

  private static TrustManagerFactory trusting(Path caFile) {
    try (InputStream in = Files.newInputStream(caFile)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry("ca" + store.size(), certificate);
      }
      if (store.size() == 0) {
        throw new InputException(caFile + ": holds no certificate");
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return factory;
    } catch (IOException e) {
      throw InputException.unreadable(caFile.toString(), e);
    } catch (GeneralSecurityException e) {
      throw new InputException(caFile + ": expected certificates in PEM", e);
    }
  }
}
