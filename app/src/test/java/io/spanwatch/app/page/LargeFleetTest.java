package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import io.spanwatch.app.Cli;
import io.spanwatch.app.RunningService;
import io.spanwatch.app.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LargeFleetTest {
  @Test
  void everyAnswerIsCurrentAndThePageFindsAndFiltersBridges(@TempDir Path folder)
      throws IOException {
    Path file = RunningService.configure(folder, "bridges/span.yaml", Samples.SPAN);
    for (int i = 1; i < 400; i++) {
      RunningService.configure(
          folder,
          "bridges/b" + i + ".yaml",
          Samples.SPAN.replace("id: span", "id: quiet-" + i).replace("road", "other"));
    }
    String first = Samples.steadyTandems("2024-03-04T00:00:00Z", 2, 5);
    String second = Samples.steadyTandems("2024-03-04T02:00:00Z", 2, 500);
    JsonNode expected =
        Cli.run(
                "assess",
                file,
                Files.writeString(folder.resolve("first.csv"), first),
                Files.writeString(folder.resolve("second.csv"), second),
                "--json")
            .json();

    try (RunningService service = new RunningService(folder);
        Browser browser = new Browser(folder)) {
      Api api = service.api();
      api.postOk("/api/v1/sites/road/vehicles", first);
      api.awaitVehicles("span", 10);
      api.postOk("/api/v1/sites/road/vehicles", second);
      Api.eventually()
          .until(
              () -> api.getJson("/api/v1/bridges/span/summary").path("vehicles").asInt() == 1_010);
      // Once the summary shows the trucks, so must the assessment, which may not be published yet.
      assertThat(api.assessment("span").at("/traffic/vehicles").asInt()).isEqualTo(1_010);
      api.awaitSameAs("span", expected);

      browser.open(service.address() + "/#/");
      browser.sees("Show all 400");
      browser.choose("filter", "alerts");
      browser.eventually(
          () ->
              assertThat(browser.all("tbody tr"))
                  .singleElement()
                  .matches(row -> row.getText().startsWith("span")));
      browser.choose("filter", "silent");
      browser.type("search", "quiet-39");
      browser.eventually(() -> assertThat(browser.all("tbody tr")).hasSize(11));
      assertThat(browser.consoleErrors()).isEmpty();
    }
  }
}
