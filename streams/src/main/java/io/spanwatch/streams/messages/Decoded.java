package io.spanwatch.streams.messages;

import io.spanwatch.checks.Ids;
import io.spanwatch.ingest.Rejection;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.StoredJson;
import io.spanwatch.ingest.topics.Topics;
import io.spanwatch.streams.stores.ReadOnce;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Reads a topic, and turns a record that cannot be decoded into a reject rather than a fault. */
public record Decoded<T>(@Nullable T value, @Nullable Rejection failure) {
  public static final String REASON = "undecodable";

  /** The decoder takes a key and a value, and refuses them with a {@link FormatException}. */
  public static <T> KStream<String, T> stream(
      StreamsBuilder builder,
      Topics topics,
      String topic,
      BiFunction<String, byte[], T> decoder,
      String store,
      ReadOnce.Log log) {
    String name = topic.substring(topics.prefix().length() + 1);
    KStream<String, Decoded<T>> decoded =
        builder.stream(topic, Consumed.with(Serdes.String(), Serdes.ByteArray()).withName(name))
            .process(
                () -> new Decoder<>(decoder, context -> new ReadOnce(context, store, topic, log)),
                Named.as("decode-" + name),
                store);
    Outgoing.sendAll(
        decoded.flatMapValues(
            (Decoded<T> one) ->
                Optional.ofNullable(one.failure).stream()
                    .map(failure -> new Outgoing(topics.rejected(), StoredJson.write(failure)))
                    .toList(),
            Named.as("undecodable-" + name)),
        "reject-" + name);
    return decoded.flatMapValues(
        (Decoded<T> one) -> one.value == null ? List.<T>of() : List.of(one.value),
        Named.as("decoded-" + name));
  }

  /** A record of a topic as a rejected row. Its offset stands for the line. */
  public static Rejection rejection(
      Optional<RecordMetadata> place, String reason, String message, String row) {
    return new Rejection(
        sourceName(place), place.map(RecordMetadata::offset).orElse(0L), reason, message, row);
  }

  public static String sourceName(Optional<RecordMetadata> place) {
    return place.map(record -> record.topic() + " partition " + record.partition()).orElse("Kafka");
  }

  private static final class Decoder<T>
      extends ContextualProcessor<String, byte[], String, Decoded<T>> {
    private final BiFunction<String, byte[], T> decoder;

    private final Function<ProcessorContext<String, Decoded<T>>, ReadOnce> guard;
    private ReadOnce once;

    Decoder(
        BiFunction<String, byte[], T> decoder,
        Function<ProcessorContext<String, Decoded<T>>, ReadOnce> guard) {
      this.decoder = decoder;
      this.guard = guard;
    }

    @Override
    public void init(ProcessorContext<String, Decoded<T>> context) {
      super.init(context);
      once = guard.apply(context);
    }

    @Override
    public void process(Record<String, byte[]> record) {
      if (once.isRepeat()) {
        return;
      }
      String key = Objects.requireNonNullElse(record.key(), "");
      byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
      Decoded<T> decoded;
      try {
        decoded = new Decoded<>(decoder.apply(key, value), null);
      } catch (FormatException e) {
        String row = Base64.getEncoder().encodeToString(value);
        decoded =
            new Decoded<>(
                null,
                rejection(context().recordMetadata(), REASON, String.valueOf(e.getMessage()), row));
        String site = key.split("/", 2)[0];
        key = key.contains("/") && Ids.isValid(site) ? site : "";
      }
      context().forward(new Record<>(key, decoded, context().currentSystemTimeMs()));
    }
  }
}
