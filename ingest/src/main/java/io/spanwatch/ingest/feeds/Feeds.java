package io.spanwatch.ingest.feeds;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** All of a service's feeds. */
public final class Feeds implements AutoCloseable {
  private final List<Feed> feeds;
  private final WaitingMessages waiting;

  private Feeds(List<Feed> feeds, WaitingMessages waiting) {
    this.feeds = feeds;
    this.waiting = waiting;
  }

  /**
   * Starts every feed, or none if one cannot be set up.
   *
   * @param known whether a site or a sensor is in the configuration now
   * @param requireRoom throws while the service takes no data
   * @param stateFolder where the watched folders' progress and the waiting messages are kept
   */
  public static Feeds start(
      FeedSettings settings,
      Inlet fromMqtt,
      Inlet fromFolders,
      Predicate<Target> known,
      Runnable requireRoom,
      Path stateFolder,
      Map<String, String> environment) {
    WaitingMessages waiting =
        new WaitingMessages(stateFolder.resolve("waiting"), fromMqtt, known, requireRoom);
    List<Feed> feeds = new ArrayList<>();
    settings
        .mqtt()
        .forEach(broker -> feeds.add(new MqttFeed(broker, fromMqtt, waiting, environment)));
    settings
        .folders()
        .forEach(folder -> feeds.add(new FolderFeed(folder, fromFolders, known, stateFolder)));
    feeds.add(waiting);
    feeds.forEach(Feed::start);
    return new Feeds(feeds, waiting);
  }

  public List<FeedStatus> statuses() {
    return feeds.stream().map(Feed::status).toList();
  }

  /** Returns sentences about feeds that are down, and about data that wait or were refused. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    for (FeedStatus feed : statuses()) {
      if (!feed.working()) {
        problems.add("The feed " + feed.name() + " is not working: " + feed.problem());
      }
      if (feed.refused() > 0) {
        problems.add(
            "The feed "
                + feed.name()
                + " could not read "
                + feed.refused()
                + " of its files or messages since the start. The latest: "
                + feed.lastRefusal());
      }
    }
    problems.addAll(waiting.notes());
    return problems;
  }

  public void bindTo(MeterRegistry meters) {
    Gauge.builder(
            "spanwatch.feeds.failing",
            () -> statuses().stream().filter(feed -> !feed.working()).count())
        .description("Feeds that are not working")
        .register(meters);
    Gauge.builder("spanwatch.feeds.waiting.messages", waiting::count)
        .description("MQTT messages that are kept until a bridge lists their site or sensor")
        .register(meters);
  }

  @Override
  public void close() {
    feeds.forEach(Feed::close);
  }
}
