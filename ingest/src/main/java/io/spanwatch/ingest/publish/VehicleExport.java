package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.settings.KafkaSettings;
import io.spanwatch.ingest.topics.FormatException;
import io.spanwatch.ingest.topics.VehicleCodec;
import io.spanwatch.ingest.vehicles.writers.NativeTableWriter;
import io.spanwatch.ledger.counting.SeenVehicles;
import io.spanwatch.ledger.counting.VehicleBatch;
import io.spanwatch.traffic.Vehicle;
import java.io.Writer;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Writes a site's raw vehicles as the native table, each once, in no particular order. */
public final class VehicleExport {
  private VehicleExport() {}

  public static void write(KafkaSettings kafka, String site, Writer out) {
    try (TopicReader reader = new TopicReader(kafka, kafka.topics().vehicles())) {
      IntSummaryStatistics axles = new IntSummaryStatistics();
      reader.forEach(
          of(
              site,
              batch -> batch.vehicles().forEach(vehicle -> axles.accept(vehicle.axles().count()))));
      NativeTableWriter table = new NativeTableWriter(out, axles.getMax());
      for (TopicPartition partition : reader.partitions()) {
        Map<Integer, SeenVehicles> seen = new HashMap<>();
        reader.forEach(
            partition,
            of(
                site,
                batch ->
                    write(
                        batch,
                        seen.computeIfAbsent(batch.hour(), unused -> new SeenVehicles()),
                        table)));
      }
    }
  }

  private static void write(VehicleBatch batch, SeenVehicles seen, NativeTableWriter table) {
    batch.notes().forEach(note -> table.write(batch.site(), batch.hour(), note));
    for (Vehicle vehicle : batch.vehicles()) {
      if (seen.add(vehicle)) {
        table.write(batch.site(), vehicle);
      }
    }
  }

  private static Consumer<ConsumerRecord<String, byte[]>> of(
      String site, Consumer<VehicleBatch> each) {
    return record -> {
      if (record.key() != null && record.key().startsWith(site + "/") && record.value() != null) {
        VehicleBatch batch;
        try {
          batch = VehicleCodec.decode(record.key(), record.value());
        } catch (FormatException countedAsARejectAlready) {
          return;
        }
        each.accept(batch);
      }
    };
  }
}
