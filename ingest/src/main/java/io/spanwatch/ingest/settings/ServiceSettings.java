package io.spanwatch.ingest.settings;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.feeds.FeedSettings;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.ingest.yaml.YamlFile;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * {@code spanwatch.yaml}, with the {@code SPANWATCH_*} variables laid over it.
 *
 * @param minFreeMb posts are refused while the data folder's disk has less
 */
public record ServiceSettings(
    Http http,
    KafkaSettings kafka,
    @Nullable Influx influx,
    List<Endpoint> webhooks,
    List<Endpoint> alertmanagers,
    FeedSettings feeds,
    Plan plan,
    int minFreeMb) {
  /**
   * The web server.
   *
   * @param allowedHosts the names, beyond its own, by which browsers and proxies may call it
   * @param tlsKeystore a PKCS #12 file, which switches on HTTPS
   */
  public record Http(
      String host,
      int port,
      List<String> allowedHosts,
      int maxBodyMb,
      @Nullable Path tlsKeystore,
      @Nullable Secret tlsPassword,
      @Nullable Secret writeToken,
      @Nullable Secret readToken) {
    /** The same, with what the command line says in place of the settings. */
    public Http at(@Nullable String otherHost, @Nullable Integer otherPort) {
      return new Http(
          otherHost == null ? host : otherHost,
          otherPort == null ? port : otherPort,
          allowedHosts,
          maxBodyMb,
          tlsKeystore,
          tlsPassword,
          writeToken,
          readToken);
    }
  }

  /** The bucket of InfluxDB 2 is the database of 1 and 3. */
  public record Influx(Endpoint endpoint, String org, String bucket) {}

  /**
   * How the service plans for its fleet.
   *
   * @param network a network study, which gives the users' costs of the bridges that it names
   */
  public record Plan(int horizonYears, @Nullable Path network) {}

  public static ServiceSettings read(Path folder, Map<String, String> environment) {
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          folder + ": no such configuration folder; 'spanwatch init' makes one");
    }
    Path file = folder.resolve("spanwatch.yaml");
    YamlNode root = Files.exists(file) ? YamlFile.read(file) : YamlNode.empty(file);
    root.allow("http", "kafka", "influxdb", "alerts", "feeds", "plan", "storage");
    SettingsBlock alerts =
        new SettingsBlock(
            root,
            "alerts",
            environment,
            "webhook_url",
            "webhook_token",
            "alertmanager_url",
            "alertmanager_token");
    return new ServiceSettings(
        http(root, environment),
        kafka(root, environment),
        influx(root, environment),
        endpoints(alerts, "webhook"),
        endpoints(alerts, "alertmanager"),
        FeedSettings.read(root.block("feeds")),
        plan(root.block("plan")),
        new SettingsBlock(root, "storage", environment, "min_free_mb")
            .whole("min_free_mb", 0, Integer.MAX_VALUE, 200));
  }

  public static @Nullable Secret token(Map<String, String> environment, String variable) {
    String value = environment.getOrDefault(variable, "").strip();
    if (!value.matches("[!-~]*")) {
      throw new InputException(
          variable + ": a token is ASCII letters, digits and signs, with no blank");
    }
    return value.isEmpty() ? null : new Secret(value);
  }

  private static Http http(YamlNode root, Map<String, String> environment) {
    SettingsBlock block =
        new SettingsBlock(
            root,
            "http",
            environment,
            "host",
            "port",
            "allowed_hosts",
            "max_body_mb",
            "tls_keystore",
            "tls_password");
    Secret write = token(environment, "SPANWATCH_WRITE_TOKEN");
    Secret read = token(environment, "SPANWATCH_READ_TOKEN");
    if (write != null && write.equals(read)) {
      throw new InputException(
          "SPANWATCH_READ_TOKEN is the same as SPANWATCH_WRITE_TOKEN, so it could write");
    }
    return new Http(
        block.text("host", "127.0.0.1"),
        block.whole("port", 0, 65_535, 8080),
        block.list("allowed_hosts").stream()
            .map(host -> host.text().toLowerCase(Locale.ROOT))
            .toList(),
        block.whole("max_body_mb", 1, 20_480, 1_024),
        block.find("tls_keystore").map(YamlNode::path).orElse(null),
        block.secret("tls_password"),
        write,
        read);
  }

  private static KafkaSettings kafka(YamlNode root, Map<String, String> environment) {
    SettingsBlock block =
        new SettingsBlock(
            root,
            "kafka",
            environment,
            "bootstrap_servers",
            "topic_prefix",
            "partitions",
            "replication_factor",
            "sample_retention_days",
            "properties",
            "topic_config");
    String servers =
        block.list("bootstrap_servers").stream()
            .map(YamlNode::text)
            .collect(Collectors.joining(","));
    return new KafkaSettings(
        servers,
        new Topics(block.find("topic_prefix").map(ServiceSettings::plainName).orElse("spanwatch")),
        block.whole("partitions", 1, 1_000, servers.isEmpty() ? 2 : 8),
        (short) block.whole("replication_factor", 1, 9, -1),
        Duration.ofDays(block.whole("sample_retention_days", 1, 100_000, 7)),
        servers.isEmpty() ? Map.of() : block.properties("properties"),
        topicConfig(root, block, servers.isEmpty()));
  }

  /** The value {@code default} leaves a setting to the cluster, as some allow no value at all. */
  private static Map<String, String> topicConfig(
      YamlNode root, SettingsBlock block, boolean embedded) {
    Map<String, String> config = new HashMap<>(KafkaSettings.usualTopicConfig(embedded));
    config.putAll(block.properties("topic_config"));
    for (String key : config.keySet()) {
      if (key.matches("cleanup\\.policy|retention\\..*|message\\.timestamp\\.type")) {
        throw root.block("kafka")
            .block("topic_config")
            .error(
                "'"
                    + key
                    + "' cannot be set for all topics, because records could then be deleted before they are counted");
      }
    }
    config.values().removeIf("default"::equals);
    return Map.copyOf(config);
  }

  private static @Nullable Influx influx(YamlNode root, Map<String, String> environment) {
    SettingsBlock block =
        new SettingsBlock(
            root,
            "influxdb",
            environment,
            "url",
            "org",
            "bucket",
            "database",
            "token",
            "username",
            "password");
    YamlNode url = block.find("url").orElse(null);
    if (url == null) {
      return null;
    }
    Endpoint address = url.checked(() -> Endpoint.of(url.text(), null));
    Secret token = block.secret("token");
    Secret authorization =
        block
            .find("username")
            .map(user -> Endpoint.basic(user.text() + ":" + block.text("password", "")))
            .orElse(token == null ? address.authorization() : new Secret("Token " + token.value()));
    return new Influx(
        new Endpoint(address.uri(), authorization),
        block.text("org", "spanwatch"),
        block
            .find("bucket")
            .or(() -> block.find("database"))
            .map(ServiceSettings::plainName)
            .orElse("spanwatch"));
  }

  private static List<Endpoint> endpoints(SettingsBlock block, String receiver) {
    Secret token = block.secret(receiver + "_token");
    return block.list(receiver + "_url").stream()
        .map(url -> url.checked(() -> Endpoint.of(url.text(), token)))
        .toList();
  }

  private static String plainName(YamlNode node) {
    if (!node.text().matches("[A-Za-z0-9][\\w.-]{0,99}")) {
      throw node.error("use up to 100 ASCII letters, digits, '.', '_' and '-'");
    }
    return node.text();
  }

  private static Plan plan(YamlNode node) {
    node.allow("horizon_years", "network");
    return new Plan(
        node.find("horizon_years").map(one -> one.whole(1, 100)).orElse(30),
        node.find("network").map(YamlNode::path).orElse(null));
  }
}
