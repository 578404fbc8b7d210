package io.spanwatch.ingest.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.sources.Sources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WaitingMessagesTest {
  private static final Target NORTH = new Target(Target.Kind.VEHICLES, "north");
  private static final Target GAUGE = new Target(Target.Kind.SAMPLES, "span.G1");

  @TempDir Path folder;
  private final Set<Target> listed = new HashSet<>();
  private final List<String> held = new ArrayList<>();
  private boolean kafkaIsDown;

  /** It has room for three small messages of each site or sensor, and fifteen in all. */
  private WaitingMessages started() {
    return new WaitingMessages(
        folder,
        (target, source) -> {
          if (kafkaIsDown) {
            throw new IOException("Kafka is down");
          }
          held.add(
              source.name() + new String(Sources.firstBytes(source, 9), StandardCharsets.UTF_8));
        },
        listed::contains,
        () -> {},
        60_000);
  }

  private static Source message(int number) {
    return Source.of("message ", String.valueOf(number).getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void samplesKeepTheirOrderOverARestartAndAnOutage() throws IOException {
    assertThat(started().keeps(GAUGE, message(1))).isTrue();
    assertThat(started().keeps(GAUGE, message(2))).isTrue();
    WaitingMessages waiting = started();
    waiting.release();
    assertThat(waiting.notes())
        .singleElement()
        .asString()
        .endsWith("2 MQTT messages for the sensor 'span.G1'.");
    listed.add(GAUGE);
    kafkaIsDown = true;
    assertThatThrownBy(waiting::release).hasMessageContaining("Kafka is down");
    assertThat(waiting.keeps(GAUGE, message(3))).isTrue();
    kafkaIsDown = false;
    waiting.release();
    assertThat(held).containsExactly("message 1", "message 2", "message 3");
    assertThat(waiting.keeps(GAUGE, message(4))).isFalse();
    assertThat(started().notes()).isEmpty();
  }

  @Test
  void oneSiteCannotTakeAllTheRoomAndWhatDoesNotFitIsAnnounced() {
    WaitingMessages waiting = started();
    assertThat(IntStream.range(0, 5).filter(i -> waiting.keeps(NORTH, message(i)))).hasSize(3);
    assertThat(
            IntStream.range(0, 20)
                .filter(i -> waiting.keeps(new Target(Target.Kind.VEHICLES, "s" + i), message(i))))
        .hasSize(12);
    assertThat(waiting.notes().get(1)).contains("was full, so 10 messages");
  }

  @Test
  void aNameThatNoBridgeCouldListIsNotKept() {
    assertThat(started().keeps(new Target(Target.Kind.VEHICLES, "two words"), message(1)))
        .isFalse();
  }

  @Test
  void deletedMessagesAreForgottenAndADamagedOneIsNamed() throws IOException {
    WaitingMessages waiting = started();
    waiting.keeps(NORTH, message(1));
    Path file = Sources.filesIn(folder).get(0);
    Files.write(file, new byte[] {0, 0, 0, 2});
    assertThatThrownBy(this::started).hasMessageStartingWith(file.toString());
    Files.delete(file);
    waiting.release();
    assertThat(waiting.count()).isZero();
  }
}
