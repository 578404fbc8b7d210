package io.spanwatch.streams.sensors;

import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.Tally;
import io.spanwatch.sensors.CyclesAcrossHours;
import io.spanwatch.sensors.MinuteStatistics;
import io.spanwatch.sensors.OpenReversals;
import io.spanwatch.sensors.Recording;
import io.spanwatch.streams.stores.TallyCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Serializes the parts of a sensor's records and of its entries in the state store. */
final class SensorCodec {
  private static final char BOOKED = 'B';
  private static final char CHAIN = 'C';
  private static final int VERSION = 1;

  private SensorCodec() {}

  static <T> T readWhole(byte[] bytes, char kind, int version, Function<ByteReader, T> reader) {
    ByteReader in = new ByteReader(bytes, kind, version);
    T value = reader.apply(in);
    in.end();
    return value;
  }

  static <T> void writeList(ByteWriter out, List<T> items, Consumer<T> writer) {
    out.whole(items.size());
    items.forEach(writer);
  }

  static <T> List<T> readList(ByteReader in, Supplier<T> reader) {
    List<T> items = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      items.add(reader.get());
    }
    return items;
  }

  static void writeReals(ByteWriter out, double[] values) {
    out.whole(values.length);
    Arrays.stream(values).forEach(out::real);
  }

  static double[] readReals(ByteReader in) {
    double[] values = new double[in.count()];
    Arrays.setAll(values, i -> in.real());
    return values;
  }

  static long[] readSpans(ByteReader in) {
    long[] spansUs = new long[in.count()];
    Arrays.setAll(spansUs, i -> in.whole() + (i == 0 ? 0 : spansUs[i - 1]));
    return spansUs;
  }

  static void writeMinutes(ByteWriter out, List<MinuteStatistics> minutes) {
    out.whole(minutes.size());
    for (MinuteStatistics one : minutes) {
      out.whole(one.minute().getEpochSecond() / 60 % 60).whole(one.samples());
      out.real(one.min()).real(one.max()).real(one.mean()).real(one.standardDeviation());
    }
  }

  static List<MinuteStatistics> readMinutes(ByteReader in, int hour) {
    return readList(
        in,
        () ->
            new MinuteStatistics(
                Hours.start(hour).plusSeconds(60L * in.upTo(59)),
                in.whole(),
                in.real(),
                in.real(),
                in.real(),
                in.real()));
  }

  /** Each second's place and count are written only where they break the pattern of the last. */
  static void writeRecording(ByteWriter out, Recording recording) {
    long[] spansUs = recording.spansUs();
    out.whole(spansUs.length);
    for (int i = 0; i < spansUs.length; i++) {
      out.whole(spansUs[i] - (i == 0 ? 0 : spansUs[i - 1]));
    }
    writeMinutes(out, recording.minutes());
    List<Recording.Second> seconds = recording.seconds();
    out.whole(seconds.size());
    for (int i = 0; i < seconds.size(); i++) {
      Recording.Second one = seconds.get(i);
      boolean regular =
          i > 0
              && one.second() == seconds.get(i - 1).second() + 1
              && one.values() == seconds.get(i - 1).values();
      out.whole(2L * one.digest() + (regular ? 0 : 1));
      if (!regular) {
        out.whole(one.second()).whole(one.values());
      }
    }
  }

  static Recording readRecording(ByteReader in, int hour) {
    long[] spansUs = readSpans(in);
    List<MinuteStatistics> minutes = readMinutes(in, hour);
    List<Recording.Second> seconds = new ArrayList<>();
    Recording.Second last = new Recording.Second(-1, 0, 0);
    for (int left = in.upTo(3_600); left > 0; left--) {
      int code = in.upTo((1 << 18) - 1);
      last =
          code % 2 == 0
              ? new Recording.Second(last.second() + 1, last.values(), code / 2)
              : new Recording.Second(in.upTo(3_599), in.upTo(Integer.MAX_VALUE), code / 2);
      seconds.add(last);
    }
    return new Recording(spansUs, seconds, minutes);
  }

  static void writeReversals(ByteWriter out, OpenReversals open) {
    boolean alike = Arrays.equals(open.all(), open.sound());
    out.signed(open.stretch()).whole(open.firstUs()).signed(open.generation());
    writeReals(out, open.all());
    out.whole(alike ? 1 : 0);
    if (!alike) {
      writeReals(out, open.sound());
    }
  }

  static OpenReversals readReversals(ByteReader in) {
    long stretch = in.signed();
    long firstUs = in.whole();
    long generation = in.signed();
    double[] all = readReals(in);
    return new OpenReversals(
        stretch, firstUs, generation, all, in.upTo(1) == 1 ? all : readReals(in));
  }

  static byte[] encodeBooked(List<CyclesAcrossHours.Booked> booked) {
    ByteWriter out = new ByteWriter(BOOKED, VERSION);
    writeList(
        out,
        booked,
        one -> writeReversals(out.block(TallyCodec.encode(one.tally())), one.reversals()));
    return out.toBytes();
  }

  static List<CyclesAcrossHours.Booked> decodeBooked(byte[] bytes) {
    return readWhole(bytes, BOOKED, VERSION, in -> readList(in, () -> readBooked(in)));
  }

  static byte[] encodeChain(CyclesAcrossHours.Chain chain) {
    ByteWriter out = new ByteWriter(CHAIN, VERSION);
    writeReversals(out, chain.before());
    writeReversals(out, chain.latest());
    return out.toBytes();
  }

  static CyclesAcrossHours.Chain decodeChain(byte[] bytes) {
    return readWhole(
        bytes,
        CHAIN,
        VERSION,
        in -> new CyclesAcrossHours.Chain(readReversals(in), readReversals(in)));
  }

  private static CyclesAcrossHours.Booked readBooked(ByteReader in) {
    Tally tally = TallyCodec.decode(in.block());
    return new CyclesAcrossHours.Booked(readReversals(in), tally);
  }
}
