package io.spanwatch.streams.sensors;

import io.spanwatch.streams.messages.Outgoing;
import io.spanwatch.streams.messages.Update;
import java.util.List;

/** Either news for the processor that keeps the bridge, or a record for a topic. */
public record SensorOutput(List<Update> updates, List<Outgoing> records) {}
