package io.spanwatch.ingest.feeds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All of a service's feeds. */
public final class Feeds implements AutoCloseable {
  private final List<Feed> feeds;

  private Feeds(List<Feed> feeds) {
    this.feeds = feeds;
  }

  /**
   * Starts every feed, or none if one cannot be set up.
   *
   * @param stateFolder where the watched folders' progress is kept
   */
  public static Feeds start(
      FeedSettings settings, Inlet delivery, Path stateFolder, Map<String, String> environment) {
    List<Feed> feeds = new ArrayList<>();
    settings.mqtt().forEach(broker -> feeds.add(new MqttFeed(broker, delivery, environment)));
    settings.folders().forEach(folder -> feeds.add(new FolderFeed(folder, delivery, stateFolder)));
    feeds.forEach(Feed::start);
    return new Feeds(feeds);
  }

  public List<FeedStatus> statuses() {
    return feeds.stream().map(Feed::status).toList();
  }

  @Override
  public void close() {
    feeds.forEach(Feed::close);
  }
}
