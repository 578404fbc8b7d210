package io.spanwatch.app.page;

import io.spanwatch.app.RunningService;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small bridge whose every name tries to be markup or a formula, and traffic that wears it out.
 */
final class Examples {
  static final String MARKUP = "<script>alert(1)</script><img src=x>";
  static final String SECTION = "=1+1 <b>a/5%";

  /**
   * By hand, the two-axle truck below gives 130 x 7.5 + 70 x 5.25 = 1,342 kNm at midspan, or 67
   * MPa, which category 71 endures 2.4 million times. Ten an hour since 2000 are more than 2
   * million. The design traffic does next to nothing.
   */
  static final String BRIDGE =
      """
      id: span
      name: "%s"
      simulated: true
      opened: 2000-01-01
      lifetime_years: 100
      timezone: Europe/Rome
      structure: {spans_m: [30]}
      lanes: [{site: north, lane: 1, girder_share: 1}]
      sections:
        - {id: "%s", x_m: 15, section_modulus_m3: 0.02, detail: EN 71}
        - {id: web, x_m: 5, effect: shear, shear_area_m2: 0.05, detail: EN shear 80}
      design_traffic: {model: FLM4, mix: local, vehicles_per_year: 100}
      fatigue: {min_monitored_hours: 2}
      alerts: {repair_within_years: 0}
      costs: {currency: EUR, initial: 900000, maintenance_per_year: 9000, inspection_per_year: 2500,
              failure: 990000, repair: 99000, discount_rate: 0.02}
      """
          .formatted(MARKUP, SECTION);

  private static final Instant START =
      Instant.now().minus(Duration.ofDays(3)).truncatedTo(ChronoUnit.DAYS);

  private Examples() {}

  static RunningService service(Path folder, Map<String, String> environment) {
    RunningService.configure(folder, "bridges/span.yaml", BRIDGE);
    return new RunningService(folder, environment);
  }

  /** Ten an hour, as JSON Lines. Hours count from three days ago. */
  static String trucks(int firstHour, int hours) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 10 * hours; i++) {
      lines.append(truck(firstHour, 6 * i, "[70, 130]"));
    }
    return lines.toString();
  }

  /** A sample a second from the first hour on, with a pulse of 4 MPa for each truck. */
  static String stresses(int hours) {
    return IntStream.range(0, 3_600 * hours)
        .mapToObj(second -> second % 360 == 2 ? "4" : "0.0" + second % 2)
        .collect(
            Collectors.joining(
                ",", "{\"start\": \"" + START + "\", \"rate_hz\": 1, \"values\": [", "]}"));
  }

  static String truck(int hour, int minute, String loadsKn) {
    return """
        {"timestamp": "%s", "lane": 1, "speed_kmh": 80, "axle_loads_kn": %s, "axle_spacings_m": [4.5]}
        """
        .formatted(START.plus(Duration.ofHours(hour).plusMinutes(minute)), loadsKn);
  }
}
