package io.spanwatch.streams.sensors;

import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.Update;
import java.util.List;

/**
 * What {@link SensorProcessor} forwards: either updates for the processor that assesses the bridge,
 * or records for an output topic.
 */
public record SensorOutput(List<Update> updates, List<Outgoing> records) {}
