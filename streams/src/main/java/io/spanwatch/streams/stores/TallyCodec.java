package io.spanwatch.streams.stores;

import io.spanwatch.ingest.topics.ByteReader;
import io.spanwatch.ingest.topics.ByteWriter;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ledger.Tally;
import io.spanwatch.ledger.counting.Passage;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.List;

/** The stored forms of a tally, and of the passages that are kept to be shown. */
public final class TallyCodec {
  private static final int VERSION = 1;

  /** Version 2 adds the digest of the record as it came. */
  private static final int PASSAGES_VERSION = 2;

  private TallyCodec() {}

  public static byte[] encode(Tally tally) {
    ByteWriter out = new ByteWriter('T', VERSION).whole(tally.size());
    for (int i = 0; i < tally.size(); i++) {
      out.whole(tally.keyAt(i) - (i == 0 ? 0L : tally.keyAt(i - 1))).real(tally.valueAt(i));
    }
    return out.toBytes();
  }

  public static Tally decode(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, 'T', VERSION);
    int[] keys = new int[in.count()];
    double[] values = new double[keys.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = in.upTo(Integer.MAX_VALUE) + (i == 0 ? 0 : keys[i - 1]);
      values[i] = in.real();
    }
    in.end();
    return Tally.ofStored(keys, values);
  }

  public static byte[] encodePassages(List<Passage> passages) {
    ByteWriter out = new ByteWriter('P', PASSAGES_VERSION).whole(passages.size());
    for (Passage passage : passages) {
      out.text(passage.site()).signed(passage.vehicle().epochHour());
      VehicleCodec.write(passage.vehicle(), out);
      out.whole(passage.digest()).whole(passage.section()).real(passage.damage());
    }
    return out.toBytes();
  }

  public static List<Passage> decodePassages(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, 'P', PASSAGES_VERSION);
    List<Passage> passages = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      String site = in.text();
      Vehicle vehicle = VehicleCodec.read((int) in.signed(), in);
      passages.add(
          new Passage(
              site,
              vehicle,
              in.version() > 1 ? in.whole() : vehicle.digest(),
              in.upTo(Integer.MAX_VALUE),
              in.real()));
    }
    in.end();
    return passages;
  }
}
