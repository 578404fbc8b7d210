package io.spanwatch.optimisation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrontTest {
  @Property(seed = "3", tries = 100)
  void holdsExactlyWhatNothingBeats(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int most) {
    Random random = new Random(seed);
    Front front = new Front();
    List<Score> kept = new ArrayList<>();
    for (int i = 1; i < 80; i++) {
      int cost = random.nextInt(30);
      Score score = new Score(cost, Math.max(0, 25 - cost + random.nextInt(8)), i % 3);
      front.offer(new int[] {i}, score);
      if (score.breach() == 0) {
        kept.add(score);
      }
    }
    List<Score> unbeaten =
        kept.stream()
            .filter(one -> kept.stream().noneMatch(other -> beats(other, one)))
            .distinct()
            .toList();
    List<Score> scores = front.members().stream().map(Front.Member::score).toList();
    assertThat(scores).containsExactlyInAnyOrderElementsOf(unbeaten);
    assertThat(Front.thinned(scores, most, Score::cost, Score::risk))
        .hasSizeLessThanOrEqualTo(most)
        .startsWith(scores.get(0))
        .endsWith(scores.get(scores.size() - 1));
  }

  private static boolean beats(Score one, Score other) {
    return !one.equals(other) && one.cost() <= other.cost() && one.risk() <= other.risk();
  }
}
