package io.spanwatch.streams.sensors;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ledger.Ledger;
import io.spanwatch.sensors.CountedHour;
import io.spanwatch.sensors.CounterState;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.PeriodsLeftOut;
import io.spanwatch.streams.stores.TallyCodec;
import io.spanwatch.traffic.Withdrawal;
import java.util.List;

/**
 * A sensor's permanent counts and withdrawals, which outlive the retention of its raw samples.
 * These are the records of the compacted sensor counts topic, so each is complete and replaces the
 * previous one with its key. Restoring a backup sends them to the samples topic.
 */
public sealed interface SensorRecord {
  String sensor();

  /** Returns the last part of the record's key, which is unique among the records of one sensor. */
  String name();

  byte[] encode();

  /**
   * One UTC hour's counts. Version 2 added the generation, the digests and the open reversals.
   *
   * @param generation 0, or the time of the withdrawal after which the samples were stored
   */
  record Hour(String sensor, int hour, long generation, CountedHour counted)
      implements SensorRecord {
    static final char KIND = 'H';
    static final int VERSION = 2;

    static String name(int hour, long generation) {
      return generation == 0 ? String.valueOf(hour) : hour + "." + generation;
    }

    @Override
    public String name() {
      return name(hour, generation);
    }

    @Override
    public byte[] encode() {
      ByteWriter out = new ByteWriter(KIND, VERSION).text(sensor).whole(hour).whole(generation);
      out.block(TallyCodec.encode(counted.tally()));
      SensorCodec.writeList(out, counted.recordings(), one -> SensorCodec.writeRecording(out, one));
      SensorCodec.writeMinutes(out, counted.minutes());
      SensorCodec.writeList(out, counted.reversals(), one -> SensorCodec.writeReversals(out, one));
      return out.toBytes();
    }

    private static Hour read(ByteReader in) {
      String sensor = in.text();
      int hour = in.upTo(Ledger.END_HOUR - 1);
      if (in.version() == 1) {
        return new Hour(
            sensor,
            hour,
            0,
            CountedHour.ofFirstRelease(
                TallyCodec.decode(in.block()),
                SensorCodec.readSpans(in),
                SensorCodec.readMinutes(in, hour)));
      }
      return new Hour(
          sensor,
          hour,
          in.whole(),
          new CountedHour(
              TallyCodec.decode(in.block()),
              SensorCodec.readList(in, () -> SensorCodec.readRecording(in, hour)),
              SensorCodec.readMinutes(in, hour),
              SensorCodec.readList(in, () -> SensorCodec.readReversals(in))));
    }
  }

  /**
   * The state from which counting resumes. Version 1 ended with the residue's half cycles, which
   * are now counted again from the state.
   *
   * @param samples the number of samples processed so far; of two such records, the one with more
   *     is the newer
   */
  record Open(String sensor, long samples, CounterState state) implements SensorRecord {
    static final char KIND = 'O';
    static final int VERSION = 2;
    static final String NAME = "open";

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public byte[] encode() {
      ByteWriter out = new ByteWriter(KIND, VERSION).text(sensor).whole(samples);
      SensorCodec.writeReals(out, state.numbers());
      out.whole(state.firstRelease() ? 1 : 0);
      SensorCodec.writeList(out, state.residues(), one -> SensorCodec.writeReversals(out, one));
      return out.toBytes();
    }

    private static Open read(ByteReader in) {
      String sensor = in.text();
      long samples = in.whole();
      double[] numbers = SensorCodec.readReals(in);
      if (in.version() == 1) {
        in.block();
        return new Open(sensor, samples, new CounterState(numbers, true, List.of()));
      }
      return new Open(
          sensor,
          samples,
          new CounterState(
              numbers,
              in.upTo(1) == 1,
              SensorCodec.readList(in, () -> SensorCodec.readReversals(in))));
    }
  }

  /** An entry in the sensor's log of withdrawals. A revocation replaces it. */
  record Logged(String sensor, Withdrawal withdrawal) implements SensorRecord {
    static final char KIND = 'W';
    static final int VERSION = 1;

    @Override
    public String name() {
      return "withdrawal-" + withdrawal.id();
    }

    @Override
    public byte[] encode() {
      return new ByteWriter(KIND, VERSION)
          .text(sensor)
          .block(StoredJson.write(withdrawal))
          .toBytes();
    }

    private static Logged read(ByteReader in) {
      return new Logged(
          in.text(), PeriodsLeftOut.widened(StoredJson.read(in.block(), Withdrawal.class)));
    }
  }

  /**
   * The statistics that stand in an hour that a withdrawal has named. It follows each change to
   * that hour, for readers of the topic that do not keep the log. A restore ignores it.
   *
   * @param erases whether minutes that were published before have gone
   */
  record Minutes(String sensor, int hour, List<MinuteStatistics> minutes, boolean erases)
      implements SensorRecord {
    static final char KIND = 'M';
    static final int VERSION = 1;

    @Override
    public String name() {
      return "minutes-" + hour;
    }

    @Override
    public byte[] encode() {
      ByteWriter out = new ByteWriter(KIND, VERSION).text(sensor).whole(hour);
      SensorCodec.writeMinutes(out, minutes);
      return out.whole(erases ? 1 : 0).toBytes();
    }

    private static Minutes read(ByteReader in) {
      String sensor = in.text();
      int hour = in.upTo(Ledger.END_HOUR - 1);
      return new Minutes(sensor, hour, SensorCodec.readMinutes(in, hour), in.upTo(1) == 1);
    }
  }

  /** Decodes a record. Malformed bytes cause a {@link FormatException}, and no other exception. */
  static SensorRecord decode(byte[] bytes) {
    try {
      SensorRecord record =
          switch (bytes.length == 0 ? 0 : bytes[0]) {
            case Hour.KIND -> SensorCodec.readWhole(bytes, Hour.KIND, Hour.VERSION, Hour::read);
            case Logged.KIND ->
                SensorCodec.readWhole(bytes, Logged.KIND, Logged.VERSION, Logged::read);
            case Minutes.KIND ->
                SensorCodec.readWhole(bytes, Minutes.KIND, Minutes.VERSION, Minutes::read);
            default -> SensorCodec.readWhole(bytes, Open.KIND, Open.VERSION, Open::read);
          };
      Require.that(Ids.isValid(record.sensor()), "it names no sensor");
      return record;
    } catch (IllegalArgumentException e) {
      throw new FormatException("an impossible record of a sensor: " + e.getMessage(), e);
    }
  }
}
