package io.spanwatch.ingest.samples;

import io.spanwatch.bridge.Sensor;
import io.spanwatch.sensors.SampleBlock;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes samples as a gauge table: the time, and then a column for each sensor. */
public final class SampleTableWriter {
  private final Writer out;

  /** Writes the header. */
  public SampleTableWriter(Writer out, List<Sensor> sensors) throws IOException {
    this.out = out;
    out.write("timestamp");
    for (Sensor sensor : sensors) {
      out.write(",\"" + sensor.logging().column().replace("\"", "\"\"") + "\"");
    }
    out.write('\n');
  }

  /** Takes a block for each sensor, all with the same times. */
  public void write(List<SampleBlock> blocks) throws IOException {
    for (int i = 0; i < blocks.get(0).size(); i++) {
      out.write(SampleBlock.instantOf(blocks.get(0).timeUs(i)).toString());
      for (SampleBlock block : blocks) {
        out.write(',');
        out.write(Double.toString(block.value(i)));
      }
      out.write('\n');
    }
  }
}
