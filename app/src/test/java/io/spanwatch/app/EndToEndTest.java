package io.spanwatch.app;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class EndToEndTest {
  @Test
  void theServiceAgreesWithAssessAndSoDoesInfluxDb(@TempDir Path folder) throws IOException {
    try (Influxd influxd = new Influxd(folder)) {
      EndToEnd.run(folder, influxd.environment(), influxd::value);
    }
  }
}
