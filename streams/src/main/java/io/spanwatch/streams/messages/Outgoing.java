package io.spanwatch.streams.messages;

import io.spanwatch.ingest.publish.Outlet;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * A serialised value with the name of its topic, so that one processor can write to several topics.
 */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, never compared.
public record Outgoing(String topic, byte @Nullable [] value) {
  public static Outlet outlet(ProcessorContext<String, Outgoing> context) {
    return (topic, key, value) ->
        context.forward(
            new Record<>(key, new Outgoing(topic, value), context.currentSystemTimeMs()));
  }

  public static void sendAll(KStream<String, Outgoing> stream, String name) {
    stream.to(
        (key, outgoing, context) -> outgoing.topic,
        Produced.with(
                Serdes.String(),
                Serdes.<Outgoing>serdeFrom((topic, outgoing) -> outgoing.value, Outgoing::new))
            .withName(name));
  }
}
