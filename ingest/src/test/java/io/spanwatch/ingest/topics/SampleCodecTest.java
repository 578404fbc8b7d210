package io.spanwatch.ingest.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.sensors.SampleBlock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SampleCodecTest {
  private static final Instant START = Instant.parse("2024-05-01T10:00:00Z");

  @Test
  void storesBlocksWithoutLossAndStillReadsVersion1() {
    SampleBlock block = SampleBlock.atRate("G1", START, 100, 1.5, Double.NaN, -2);
    assertThat(
            SampleCodec.decode(
                HexFormat.of().parseHex("530102473103904e0080d0c7e598ec8503000101200045")))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(block);
    assertThat(
            HexFormat.of().formatHex(SampleCodec.encode(block.from(new SampleBlock.Origin(9, 1)))))
        .isEqualTo("530202473103904e0080d0c7e598ec85030001012000450901");
    for (double[] values :
        new double[][] {{Math.PI, 1e-9, Double.NaN}, {0.1f, 1e-20f, 3}, {1e15, -1e15, 0}}) {
      SampleBlock read =
          SampleCodec.decode(SampleCodec.encode(SampleBlock.atRate("G1", START, 300, values)));
      assertThat(IntStream.range(0, 3).mapToDouble(read::value).toArray()).isEqualTo(values);
      assertThat(read.lastUs() - read.firstUs()).isEqualTo(6_667);
    }
    assertThatThrownBy(() -> SampleCodec.decode(new byte[] {'S', 3}))
        .hasMessageContaining("version 3");
  }

  /** Live counting reads every block through the codec, so it may change no bit of a sample. */
  @Property(tries = 50, seed = "5")
  void keepsEveryTimeAndValue(@ForAll long seed) {
    Random random = new Random(seed);
    double[] pool = {
      Double.NaN, Integer.MIN_VALUE, Integer.MAX_VALUE, -9_999, 39.9, 3, 20 * random.nextGaussian()
    };
    double[] values =
        random.ints(1 + random.nextInt(6), 0, pool.length).mapToDouble(i -> pool[i]).toArray();
    SampleBlock block =
        SampleBlock.atRate("G1", START, Math.pow(10, random.nextInt(5) - 2), values);
    assertThat(SampleCodec.decode(SampleCodec.encode(block)))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(block);
  }
}
