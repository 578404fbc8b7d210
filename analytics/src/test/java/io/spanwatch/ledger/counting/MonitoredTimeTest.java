package io.spanwatch.ledger.counting;

import static org.assertj.core.api.Assertions.assertThat;

import io.spanwatch.ledger.TallyBuilder;
import io.spanwatch.ledger.TallyStore;
import io.spanwatch.traffic.HourNote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A letter stands for an hour: v vehicles, d no trucks, m missing, b both v and m, x excluded. */
class MonitoredTimeTest {
  @Property(tries = 300, seed = "168")
  void anyOrderOfArrivalGivesTheRuleReadOffTheWhole(@ForAll long seed) {
    Random random = new Random(seed);
    String hours =
        random
            .ints(80, 0, 24)
            .mapToObj(i -> i < 6 ? "vvdmbx".substring(i, i + 1) : ".")
            .reduce("", String::concat);
    MonitoredTime monitored = book(hours, random);
    for (int hour = 0; hour < hours.length(); hour++) {
      assertThat(monitored.between(hour, hour + 1))
          .as("%s at %d", hours, hour)
          .isEqualTo(isMonitored(hours, hour) ? 1 : 0);
    }
  }

  @Test
  void outagesLieBetweenMonitoredHours() {
    assertThat(book("..v.......v.m.v..", new Random(1)).latestOutages(5))
        .extracting(MonitoredTime.Outage::hours)
        .containsExactly(1, 7);
  }

  private static boolean isMonitored(String hours, int hour) {
    String evidence = hours.replaceAll("[vdb]", "!");
    int before = evidence.lastIndexOf('!', hour);
    int after = evidence.indexOf('!', hour);
    return before == hour
        || (hours.charAt(hour) == '.' && before >= 0 && after >= 0 && after - before - 1 <= 6);
  }

  private static MonitoredTime book(String hours, Random random) {
    GapRule gaps =
        new GapRule(
            6,
            IntStream.range(0, hours.length())
                .filter(hour -> hours.charAt(hour) == 'x')
                .boxed()
                .toList());
    List<HourCount> news = new ArrayList<>();
    for (int hour = 0; hour < hours.length(); hour++) {
      for (char kind :
          hours.substring(hour, hour + 1).replace("b", "vm").replaceAll("[.x]", "").toCharArray()) {
        TallyBuilder state = new TallyBuilder();
        MonitoredTime.describe(
            kind == 'v',
            kind == 'v' ? Set.of() : Set.of(kind == 'm' ? HourNote.MISSING : HourNote.NO_TRUCKS),
            state);
        news.add(new HourCount("road", hour, Map.of(), state.take(), gaps));
      }
    }
    Collections.shuffle(news, random);
    SiteLedger ledger = SiteLedger.in(TallyStore.inMemory(), "road");
    news.forEach(ledger::add);
    return ledger.monitored();
  }
}
