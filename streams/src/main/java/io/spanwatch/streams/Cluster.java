package io.spanwatch.streams;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.publish.UnavailableException;
import io.spanwatch.ingest.settings.KafkaSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Uses the Admin API to create the topics and to check the health of the Kafka cluster. */
public final class Cluster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);
  private static final int PROBE_TIMEOUT_MS = 2_000;

  private final KafkaSettings kafka;
  private final Admin admin;
  private final OpenTransactions transactions;
  private volatile int probesMissed;
  private volatile OpenTransactions.@Nullable Hanging hanging;

  public Cluster(KafkaSettings kafka) {
    this.kafka = kafka;
    Map<String, Object> config = kafka.client();
    config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);
    config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 10_000);
    config.put(AdminClientConfig.RECONNECT_BACKOFF_MAX_MS_CONFIG, 250);
    try {
      this.admin = Admin.create(config);
      this.transactions = new OpenTransactions(admin, kafka.topics());
    } catch (KafkaException e) {
      // The cause may quote a setting that holds a password, so only its kind is named.
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new InputException(
          "kafka.bootstrap_servers or kafka.properties cannot be used ("
              + cause.getClass().getSimpleName()
              + "); check the host names, the ports, and the TLS and SASL settings",
          e);
    }
  }

  /**
   * Creates any missing topics and returns the settings that they were created with.
   *
   * @throws InputException if a retry cannot help, as after failed authentication
   * @throws UnavailableException if a retry may succeed
   */
  public Installation open() throws InterruptedException {
    try {
      return Installation.open(admin, kafka);
    } catch (ExecutionException | UnavailableException e) {
      throw failure(e);
    }
  }

  public String id() throws InterruptedException {
    try {
      return admin.describeCluster().clusterId().get();
    } catch (ExecutionException e) {
      throw failure(e);
    }
  }

  /**
   * Whether another instance shares the topology's work. The members' ids start with their
   * instance's.
   */
  public boolean hasOtherInstances(String ownId) throws InterruptedException {
    try {
      return admin
          .describeConsumerGroups(
              List.of(kafka.topics().prefix()),
              new DescribeConsumerGroupsOptions().timeoutMs(2 * PROBE_TIMEOUT_MS))
          .all()
          .get()
          .values()
          .stream()
          .flatMap(group -> group.members().stream())
          .anyMatch(member -> !member.groupInstanceId().orElse("").startsWith(ownId));
    } catch (ExecutionException e) {
      throw new UnavailableException("Kafka does not say who shares the work", e);
    }
  }

  /** Checks that a broker responds. One thread calls this about once a second. */
  public synchronized void probe() {
    try {
      admin.describeCluster(new DescribeClusterOptions().timeoutMs(PROBE_TIMEOUT_MS)).nodes().get();
      probesMissed = 0;
    } catch (ExecutionException e) {
      probesMissed = Math.min(probesMissed + 1, 2);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Updates {@link #hangingTransaction}. One thread calls this about every ten seconds. */
  public void lookForHangingTransactions() {
    try {
      OpenTransactions.Hanging found = transactions.hanging(Instant.now()).orElse(null);
      if (found != null && !found.equals(hanging)) {
        LOG.error(
            "The figures are not being updated: {}. {}",
            found.cause(),
            found.remedy(kafka.bootstrapServers()));
      }
      hanging = found;
    } catch (ExecutionException topicsOrBrokerNotThere) {
      hanging = null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says which partition a hanging transaction blocks, and why, if there is one. */
  public Optional<String> hangingTransaction() {
    return Optional.ofNullable(hanging).map(OpenTransactions.Hanging::cause);
  }

  /**
   * Reports the broker as unreachable after two failed probes in a row. A busy machine can cause a
   * single failure.
   */
  public Optional<String> problem() {
    return probesMissed < 2 ? Optional.empty() : Optional.of("the Kafka broker cannot be reached");
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** Returns whether the broker has answered no, so that asking again cannot help. */
  static boolean isRefusal(@Nullable Throwable cause) {
    // Another instance that starts at the same time may have created a topic first.
    return cause instanceof ApiException
        && !(cause instanceof RetriableException)
        && !(cause instanceof TopicExistsException);
  }

  private RuntimeException failure(Exception e) {
    Throwable cause = e.getCause() == null ? e : e.getCause();
    String message = kafka + ": " + cause.getMessage();
    if (cause instanceof PolicyViolationException
        || cause.getClass() == InvalidConfigurationException.class) {
      message +=
          " (kafka.topic_config, kafka.partitions and kafka.replication_factor set how topics are created)";
    }
    return isRefusal(cause) ? new InputException(message, e) : new UnavailableException(message, e);
  }
}
