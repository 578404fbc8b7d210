package io.spanwatch.streams.messages;

import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Cell;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.GapRule;
import io.spanwatch.ledger.counting.HourCount;
import io.spanwatch.streams.stores.TallyCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * The form in which updates travel between the stages. Counts are binary, and the rare rest JSON.
 */
public final class UpdateCodec {
  private static final char KIND = 'U';

  /** Version 2 has a tally of damage for each lane. */
  private static final int VERSION = 2;

  /** An update's place here is its stored tag, so new kinds go at the end. */
  private static final List<Class<? extends Record>> KINDS =
      List.of(
          Update.Counted.class,
          Update.Progress.class,
          Update.Rejected.class,
          Update.Reported.class,
          Update.Watched.class,
          Update.Failed.class);

  private UpdateCodec() {}

  public static Serde<Update> serde() {
    return Serdes.serdeFrom((topic, update) -> encode(update), (topic, bytes) -> decode(bytes));
  }

  public static byte[] encode(Update update) {
    ByteWriter out = new ByteWriter(KIND, VERSION).whole(KINDS.indexOf(update.getClass()));
    if (update instanceof Update.Counted counted) {
      HourCount count = counted.count();
      out.text(counted.countingFingerprint())
          .whole(counted.whole() ? 1 : 0)
          .text(count.site())
          .signed(count.hour());
      out.whole(count.damageByLane().size());
      count
          .damageByLane()
          .forEach((lane, tally) -> out.whole(lane).block(TallyCodec.encode(tally)));
      out.block(TallyCodec.encode(count.traffic()));
      out.whole(count.gaps().maxGapHours()).whole(count.gaps().excludedHours().size());
      count.gaps().excludedHours().forEach(out::signed);
      out.block(TallyCodec.encodePassages(counted.highlights()));
    } else if (update instanceof Update.Watched watched) {
      out.text(watched.countingFingerprint())
          .whole(watched.whole() ? 1 : 0)
          .whole(watched.grouped() ? 1 : 0);
      out.whole(watched.hasVehicles() ? 1 : 0)
          .whole(watched.maxGapHours())
          .block(VehicleCodec.encode(watched.batch()));
    } else {
      out.block(StoredJson.write((Record) update));
    }
    return out.toBytes();
  }

  public static Update decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, KIND, VERSION);
    Class<? extends Record> kind = KINDS.get(in.upTo(KINDS.size() - 1));
    if (kind == Update.Watched.class) {
      return new Update.Watched(
          in.text(),
          in.upTo(1) == 1,
          in.upTo(1) == 1,
          in.upTo(1) == 1,
          in.upTo(Integer.MAX_VALUE),
          VehicleCodec.decode(in.block()));
    }
    return kind == Update.Counted.class ? counted(in) : (Update) StoredJson.read(in.block(), kind);
  }

  private static Update counted(ByteReader in) {
    String countingFingerprint = in.text();
    boolean whole = in.upTo(1) == 1;
    String site = in.text();
    int hour = (int) in.signed();
    Map<Integer, Tally> damage = new TreeMap<>();
    for (int left = in.version() > 1 ? in.count() : 1; left > 0; left--) {
      damage.put(in.version() > 1 ? in.upTo(Cell.ROWS) : 0, TallyCodec.decode(in.block()));
    }
    Tally traffic = TallyCodec.decode(in.block());
    int maxGapHours = in.upTo(Integer.MAX_VALUE);
    List<Integer> excluded = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      excluded.add((int) in.signed());
    }
    HourCount count =
        new HourCount(site, hour, damage, traffic, new GapRule(maxGapHours, excluded));
    return new Update.Counted(
        countingFingerprint, whole, count, TallyCodec.decodePassages(in.block()));
  }
}
