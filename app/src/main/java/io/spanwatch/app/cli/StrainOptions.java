package io.spanwatch.app.cli;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Sensor;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.samples.SampleTableWriter;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.ledger.counting.VehicleGroups;
import io.spanwatch.sensors.SampleBlock;
import io.spanwatch.simulation.StrainSimulator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code simulate} needs to make the strain of its trucks too. */
final class StrainOptions {
  private static final int SAMPLES_IN_A_PART = 200_000;

  /** Takes one part of the samples: a block for each of the bridge's sensors. */
  interface Parts {
    void take(List<SampleBlock> blocks) throws IOException;
  }

  @Option(
      names = "--strain",
      description = "With --url, also send samples for the bridge's sensors.")
  private boolean send;

  @Option(
      names = "--strain-out",
      paramLabel = "FILE",
      description = "Also write those samples, as a table.")
  private @Nullable Path out;

  @Option(names = "--strain-rate-hz", paramLabel = "HZ", description = "Samples a second.")
  private double rateHz = 20;

  @Option(
      names = "--strain-factor",
      paramLabel = "X",
      description = "The true stresses over the model's.")
  private double factor = 1;

  @Option(
      names = "--strain-noise-mpa",
      paramLabel = "MPA",
      description = "The noise's standard deviation.")
  private double noiseMpa = StrainSimulator.USUAL_NOISE_MPA;

  @Option(
      names = "--strain-drift-mpa",
      paramLabel = "MPA",
      description = "The daily thermal drift's amplitude.")
  private double driftMpa = StrainSimulator.USUAL_DRIFT_MPA;

  @Option(
      names = "--strain-step",
      paramLabel = "X",
      description = "Multiplies the true factor from halfway on.")
  private double step = 1;

  /** Refuses what cannot work, before any truck is written. Null where no strain is wanted. */
  @Nullable StrainSimulator simulator(@Nullable Bridge bridge, long seed, ServiceClient service) {
    if (!send && out == null) {
      if (factor != 1 || step != 1) {
        throw new InputException(
            "simulate: strain needs --strain-out FILE, or --strain with --url");
      }
      return null;
    } else if (bridge == null || bridge.sensors().isEmpty()) {
      throw new InputException("simulate: strain needs a bridge file with 'sensors'");
    } else if (send && !service.hasUrl()) {
      throw new InputException("simulate: --strain needs --url; --strain-out writes a file");
    }
    return InputException.checking(
        "simulate",
        () ->
            new StrainSimulator(bridge, seed, rateHz, factor * step, noiseMpa, driftMpa)
                .withFactor(factor));
  }

  void make(
      StrainSimulator simulator,
      VehicleGroups.Vehicles trucks,
      Instant start,
      Duration length,
      ServiceClient service)
      throws IOException {
    Bridge bridge = simulator.bridge();
    if (out != null) {
      try (Writer file = Files.newBufferedWriter(out)) {
        inParts(
            simulator, trucks, start, length, new SampleTableWriter(file, bridge.sensors())::write);
      } catch (IOException e) {
        throw new InputException(out + ": cannot be written", e);
      }
    }
    if (send) {
      inParts(
          simulator,
          trucks,
          start,
          length,
          blocks -> {
            StringWriter table = new StringWriter();
            new SampleTableWriter(table, bridge.sensors()).write(blocks);
            Source source =
                Source.of("simulated strain", table.toString().getBytes(StandardCharsets.UTF_8));
            List<String> reasons =
                IngestCommand.postSamples(service, source, bridge.id(), null).reasons();
            if (!reasons.isEmpty()) {
              throw new InputException(reasons.get(0));
            }
          });
    }
  }

  private void inParts(
      StrainSimulator simulator,
      VehicleGroups.Vehicles trucks,
      Instant start,
      Duration length,
      Parts parts)
      throws IOException {
    List<Sensor> sensors = simulator.bridge().sensors();
    long total = Math.round(length.toSeconds() * rateHz);
    try (Progress progress = new Progress("Samples", total)) {
      for (long done = 0; done < total; ) {
        boolean firstHalf = done < total / 2;
        int count =
            (int)
                Math.min(
                    SAMPLES_IN_A_PART / sensors.size(), (firstHalf ? total / 2 : total) - done);
        Instant from = start.plus(Math.round(done * 1e6 / rateHz), ChronoUnit.MICROS);
        StrainSimulator now = simulator.withFactor(firstHalf ? factor : factor * step);
        parts.take(
            sensors.stream().map(sensor -> now.samples(sensor, from, count, trucks)).toList());
        done += count;
        progress.reached(done);
      }
    }
  }
}
