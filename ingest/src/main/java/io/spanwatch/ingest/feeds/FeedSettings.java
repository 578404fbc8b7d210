package io.spanwatch.ingest.feeds;

import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.yaml.YamlNode;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code feeds:} block of {@code spanwatch.yaml}. */
public record FeedSettings(List<Mqtt> mqtt, List<Folder> folders) {
  public static final FeedSettings NONE = new FeedSettings(List.of(), List.of());

  /**
   * An MQTT broker.
   *
   * @param clientId under which the broker keeps messages while the service is away
   * @param passwordEnv the environment variable that holds the password
   * @param caFile certificates in PEM to trust in place of the system's
   */
  public record Mqtt(
      String host,
      int port,
      boolean tls,
      String clientId,
      @Nullable String username,
      @Nullable String passwordEnv,
      @Nullable Path caFile,
      List<TopicRoute> topics) {}

  /**
   * A watched folder.
   *
   * @param files a glob that the files' names must match
   * @param lastLineAfter how long a file must rest before a last line with no line end is read
   */
  public record Folder(
      Path path, Target target, String files, Duration poll, Duration lastLineAfter) {}

  public static FeedSettings read(YamlNode block) {
    block.allow("mqtt", "folders");
    List<Mqtt> brokers = new ArrayList<>();
    Set<List<Object>> sessions = new HashSet<>();
    for (YamlNode item : block.items("mqtt")) {
      Mqtt broker = mqttIn(item);
      if (!sessions.add(List.of(broker.host(), broker.port(), broker.clientId()))) {
        throw item.error(
            "this broker is listed twice; join the topics, or give each its own 'client_id'");
      }
      brokers.add(broker);
    }
    return new FeedSettings(
        List.copyOf(brokers), block.items("folders").stream().map(FeedSettings::folderIn).toList());
  }

  /** The sites and sensors that the feeds name, so that a service can check that it has them. */
  public List<Target> namedTargets() {
    Stream<Target> ofTopics =
        mqtt.stream()
            .flatMap(broker -> broker.topics().stream())
            .filter(route -> route.idLevel() < 0)
            .map(TopicRoute::target);
    return Stream.concat(ofTopics, folders.stream().map(Folder::target)).distinct().toList();
  }

  static Target targetIn(YamlNode item) {
    if (item.has("site") == item.has("sensor")) {
      throw item.error("give either 'site' or 'sensor'");
    }
    return item.has("site")
        ? new Target(Target.Kind.VEHICLES, item.get("site").id())
        : new Target(Target.Kind.SAMPLES, item.get("sensor").id());
  }

  private static Mqtt mqttIn(YamlNode item) {
    item.allow("url", "client_id", "username", "password_env", "ca_file", "topics");
    Matcher url =
        Pattern.compile("(mqtts?)://([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?")
            .matcher(item.get("url").text());
    if (!url.matches() || (url.group(3) != null && Integer.parseInt(url.group(3)) > 65_535)) {
      throw item.get("url")
          .error("expected mqtt://HOST:PORT or mqtts://HOST:PORT, with no user or password in it");
    }
    boolean tls = url.group(1).equals("mqtts");
    if (item.has("ca_file") && !tls) {
      throw item.get("ca_file").error("has no effect without TLS; use an mqtts:// address");
    }
    if (item.has("password_env") && !item.has("username")) {
      throw item.error("a password needs a 'username'");
    }
    List<TopicRoute> topics = item.get("topics").items().stream().map(TopicRoute::read).toList();
    if (topics.isEmpty()) {
      throw item.get("topics").error("the list is empty");
    }
    int usualPort = tls ? 8_883 : 1_883;
    return new Mqtt(
        url.group(2),
        url.group(3) == null ? usualPort : Integer.parseInt(url.group(3)),
        tls,
        item.find("client_id").map(YamlNode::id).orElse("spanwatch"),
        item.find("username").map(YamlNode::text).orElse(null),
        item.find("password_env").map(SiteSettings::variableName).orElse(null),
        item.find("ca_file").map(YamlNode::path).orElse(null),
        topics);
  }

  private static Folder folderIn(YamlNode item) {
    item.allow("path", "site", "sensor", "files", "poll_s", "last_line_after_s");
    String files = item.find("files").map(YamlNode::text).orElse("*");
    item.block("files").checked(() -> FileSystems.getDefault().getPathMatcher("glob:" + files));
    return new Folder(
        item.get("path").path(),
        targetIn(item),
        files,
        seconds(item, "poll_s", 1),
        seconds(item, "last_line_after_s", 30));
  }

  private static Duration seconds(YamlNode item, String key, double usual) {
    return Duration.ofMillis(
        Math.round(1000 * item.find(key).map(node -> node.between(0.01, 86_400)).orElse(usual)));
  }
}
