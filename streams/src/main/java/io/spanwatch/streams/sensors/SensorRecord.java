package io.spanwatch.streams.sensors;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.streams.stores.TallyCodec;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sensor's permanent counts, which outlive the retention of its raw samples. These are the
 * records of the compacted sensor counts topic, so each is complete and replaces the previous one
 * with its key. Restoring a backup sends them to the samples topic.
 */
@SuppressWarnings("ArrayRecordComponent") // They are stored and passed on, never compared.
public sealed interface SensorRecord {
  int VERSION = 1;

  String sensor();

  /** Returns the last part of the record's key, which is unique among the records of one sensor. */
  String name();

  byte[] encode();

  /** One UTC hour's counts, the spans of time that they cover, and its statistics by the minute. */
  record Hour(String sensor, int hour, Tally tally, long[] spansUs, List<MinuteStatistics> minutes)
      implements SensorRecord {
    static final char KIND = 'H';

    @Override
    public String name() {
      return String.valueOf(hour);
    }

    @Override
    public byte[] encode() {
      ByteWriter out = new ByteWriter(KIND, VERSION).text(sensor).whole(hour);
      out.block(TallyCodec.encode(tally)).whole(spansUs.length);
      for (int i = 0; i < spansUs.length; i++) {
        out.whole(spansUs[i] - (i == 0 ? 0 : spansUs[i - 1]));
      }
      out.whole(minutes.size());
      for (MinuteStatistics one : minutes) {
        out.whole(Duration.between(Hours.start(hour), one.minute()).toMinutes())
            .whole(one.samples());
        out.real(one.min()).real(one.max()).real(one.mean()).real(one.standardDeviation());
      }
      return out.toBytes();
    }

    private static Hour read(ByteReader in) {
      String sensor = in.text();
      int hour = in.upTo(Ledger.END_HOUR - 1);
      Tally tally = TallyCodec.decode(in.block());
      long[] spansUs = new long[in.count()];
      Arrays.setAll(spansUs, i -> in.whole() + (i == 0 ? 0 : spansUs[i - 1]));
      List<MinuteStatistics> minutes = new ArrayList<>();
      for (int left = in.upTo(60); left > 0; left--) {
        Instant minute = Hours.start(hour).plusSeconds(60L * in.upTo(59));
        minutes.add(
            new MinuteStatistics(minute, in.whole(), in.real(), in.real(), in.real(), in.real()));
      }
      return new Hour(sensor, hour, tally, spansUs, minutes);
    }
  }

  /**
   * The state from which counting resumes, including the rainflow residue.
   *
   * @param samples the number of samples processed so far; of two such records, the one with more
   *     is the newer
   */
  record Open(String sensor, long samples, double[] state, Tally residue) implements SensorRecord {
    static final char KIND = 'O';
    static final String NAME = "open";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public byte[] encode() {
      ByteWriter out =
          new ByteWriter(KIND, VERSION).text(sensor).whole(samples).whole(state.length);
      Arrays.stream(state).forEach(out::real);
      return out.block(TallyCodec.encode(residue)).toBytes();
    }

    private static Open read(ByteReader in) {
      String sensor = in.text();
      long samples = in.whole();
      double[] state = new double[in.count()];
      Arrays.setAll(state, i -> in.real());
      return new Open(sensor, samples, state, TallyCodec.decode(in.block()));
    }
  }

  /** Decodes a record. Malformed bytes cause a {@link FormatException}, and no other exception. */
  static SensorRecord decode(byte[] bytes) {
    boolean hour = bytes.length > 0 && bytes[0] == Hour.KIND;
    ByteReader in = new ByteReader(bytes, hour ? Hour.KIND : Open.KIND, VERSION);
    try {
      SensorRecord record = hour ? Hour.read(in) : Open.read(in);
      in.end();
      Require.that(Ids.isValid(record.sensor()), "it names no sensor");
      return record;
    } catch (IllegalArgumentException e) {
      throw new FormatException("an impossible record of a sensor: " + e.getMessage(), e);
    }
  }
}
