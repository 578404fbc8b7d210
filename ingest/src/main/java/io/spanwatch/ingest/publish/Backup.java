package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A copy of the record, from which any installation rebuilds all results. It is gzip over a header
 * with the version, then each record's topic, key and value, then an end mark.
 */
public final class Backup {
  private static final String HEADER = "spanwatch-backup";

  /** Version 2 can hold withdrawals, and batches that name their delivery. */
  private static final int VERSION = 2;

  private static final Topics UNPREFIXED = new Topics("");

  /** How many Kafka records a backup holds. */
  public record Contents(long records) {}

  private Backup() {}

  /** If it fails, what has been written has no end mark, and will not pass {@link #verify}. */
  public static void write(KafkaSettings kafka, OutputStream target) throws IOException {
    GZIPOutputStream gzip = new GZIPOutputStream(target, 1 << 16);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(gzip));
    out.writeUTF(HEADER);
    out.writeInt(VERSION);
    for (String name : UNPREFIXED.ofRecord()) {
      try (TopicReader reader = new TopicReader(kafka, kafka.topics().prefix() + name)) {
        reader.forEach(record -> writeRecord(out, name, record.key(), record.value()));
      }
    }
    out.writeUTF("");
    out.flush();
    gzip.finish();
  }

  /** Reads a backup to its end, checksum included. */
  public static Contents verify(Source backup) {
    return read(backup, UNPREFIXED, (topic, key, value) -> {});
  }

  /** Sends nothing unless the whole backup is sound. */
  public static Contents restore(Source backup, Topics topics, Publisher publisher) {
    verify(backup);
    return publisher.publish(outlet -> read(backup, topics, outlet));
  }

  public static boolean holdsNothing(KafkaSettings kafka) {
    for (String topic : kafka.topics().ofRecord()) {
      try (TopicReader reader = new TopicReader(kafka, topic)) {
        if (!reader.isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  /** A record with no value was never one of Spanwatch's, and is among the rejects already. */
  private static void writeRecord(DataOutputStream out, String topic, String key, byte[] value) {
    try {
      if (value != null) {
        String known = Objects.requireNonNullElse(key, "");
        out.writeUTF(topic);
        out.writeUTF(known.substring(0, Math.min(known.length(), 1_000)));
        out.writeInt(value.length);
        out.write(value);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Contents read(Source backup, Topics topics, Outlet outlet) {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new GZIPInputStream(backup.open(), 1 << 16)))) {
      if (!in.readUTF().equals(HEADER)) {
        throw new IOException("no header");
      }
      FormatException.requireVersion(in.readInt(), VERSION);
      long records = 0;
      for (String topic = in.readUTF(); !topic.isEmpty(); topic = in.readUTF(), records++) {
        String key = in.readUTF();
        int length = in.readInt();
        if (!UNPREFIXED.ofRecord().contains(topic) || length < 0) {
          throw new IOException("an impossible record");
        }
        if (length > KafkaSettings.LARGEST_OLD_RECORD) {
          in.skipNBytes(length);
          outlet.send(topics.rejected(), "", StoredJson.write(foreign(backup, records, length)));
        } else if (topic.equals(UNPREFIXED.sensorCounts())) {
          // The processor that keeps a sensor takes its counts in, and publishes them again.
          outlet.send(topics.samples(), key.split("/", 2)[0], in.readNBytes(length));
        } else {
          outlet.send(topics.prefix() + topic, key, in.readNBytes(length));
        }
      }
      if (in.read() >= 0) {
        throw new IOException("bytes after the end");
      }
      return new Contents(records);
    } catch (FormatException e) {
      throw new InputException(
          backup.name() + ": a backup from a newer release: " + e.getMessage(), e);
    } catch (IOException e) {
      throw new InputException(
          backup.name()
              + ": not a whole Spanwatch backup; it is cut short, damaged, or another kind of file",
          e);
    }
  }

  /** Only another program can have written so large a record, and it must not stop a restore. */
  private static Rejection foreign(Source backup, long index, int length) {
    return new Rejection(
        backup.name(),
        index + 1,
        "undecodable",
        "a record of " + length + " bytes is too large to be one of Spanwatch's",
        "");
  }
}
