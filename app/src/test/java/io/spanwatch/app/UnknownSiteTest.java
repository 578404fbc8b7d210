package io.spanwatch.app;

import static io.spanwatch.app.Api.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A recorder publishes to a real MQTT broker before its bridge has been set up. */
@Tag("slow")
class UnknownSiteTest {
  @TempDir Path folder;

  @Test
  void itsMessagesOutlastARestartHoldUpNoOthersAndCountOnceTheBridgeIsThere() throws IOException {
    RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    try (Mosquitto broker = new Mosquitto(folder, "")) {
      RunningService.configure(
          folder,
          "spanwatch.yaml",
          "feeds: {mqtt: [{url: 'mqtt://127.0.0.1:"
              + broker.port
              + "', topics: [{topic: 'wim/{site}'}]}]}");
      try (RunningService running = new RunningService(folder)) {
        Api api = running.api();
        eventually()
            .until(() -> Files.readString(folder.resolve("mosquitto.log")).contains("SUBACK"));
        List<String> messages =
            Samples.pieces(Samples.steadyTandems("2021-01-01T00:00:00Z", 1, 40), 1);
        broker.publish("wim/quarry", messages);
        broker.publish("wim/road", messages.subList(0, 1));
        api.awaitVehicles("span", 1);
        eventually()
            .until(
                () -> api.get("/metrics").body().contains("spanwatch_feeds_waiting_messages 40"));
        running.restart();
        assertThat(api.get("/api/v1/status").body())
            .contains("40 MQTT messages for the site 'quarry'");

        RunningService.configure(
            folder,
            "bridges/late.yaml",
            Samples.SPAN.replace("id: span", "id: late").replace("road", "quarry"));
        assertThat(api.awaitVehicles("late", 40).at("/sections/0/measured_damage").asDouble())
            .isCloseTo(40 * Samples.TANDEM_DAMAGE, withinPercentage(1e-3));
        eventually().until(() -> !api.get("/api/v1/status").body().contains("MQTT"));
      }
    }
  }
}
