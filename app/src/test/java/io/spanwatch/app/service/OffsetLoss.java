package io.spanwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.app.Api;
import io.spanwatch.app.Installed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;

/** Has Kafka forget the topology's offsets, as it does after a week with no member. */
final class OffsetLoss {
  private static final String GROUP = "spanwatch";

  private OffsetLoss() {}

  /** The service must be stopped. Its broker runs alone for a moment. */
  static void strike(Path data) {
    int port = Installed.freePort();
    try (EmbeddedBroker broker = new EmbeddedBroker(data.resolve("kafka"), port, Map.of());
        Admin admin = Admin.create(Map.of("bootstrap.servers", EmbeddedBroker.HOST + ":" + port))) {
      Api.eventually()
          .ignoreExceptions()
          .until(
              () -> {
                if (!admin
                    .describeConsumerGroups(List.of(GROUP))
                    .all()
                    .get()
                    .get(GROUP)
                    .members()
                    .isEmpty()) {
                  admin
                      .removeMembersFromConsumerGroup(
                          GROUP, new RemoveMembersFromConsumerGroupOptions())
                      .all()
                      .get();
                }
                admin.deleteConsumerGroups(List.of(GROUP)).all().get();
                return true;
              });
      assertThat(admin.listConsumerGroupOffsets(GROUP).partitionsToOffsetAndMetadata().get())
          .as("the offsets on %s", broker)
          .isEmpty();
    } catch (IOException | InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }
}
