package io.spanwatch.assessment;

import io.spanwatch.inspection.CrackDepths;
import io.spanwatch.inspection.CrackModel;
import io.spanwatch.inspection.LifeEstimate;
import io.spanwatch.inspection.Observation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A section at one age, by what was known then. There is a point for the end of each year, and one
 * on either side of each inspection.
 *
 * @param probabilityUninspected at the same damage, and so with the same repairs
 * @param depth null where the findings have shown the model to be wrong
 * @param observation the one that has just been made, if any
 */
public record CoursePoint(
    double ageYears,
    double probability,
    double probabilityUninspected,
    CrackDepths.@Nullable Depth depth,
    @Nullable Observation observation) {

  private record State(
      double age, double damage, LifeEstimate known, @Nullable Observation observation) {}

  static List<CoursePoint> along(SectionLife life, CrackModel model) {
    LifeEstimate uninspected = model.given(List.of());
    List<State> states = new ArrayList<>();
    for (int year = 1; year < life.damage.length; year++) {
      states.add(
          new State(
              year,
              life.damage[year],
              Objects.requireNonNullElse(life.knownIn(year), uninspected),
              null));
    }
    InspectionHistory history = life.history;
    for (int i = 0; history != null && i < history.observations().size(); i++) {
      Observation one = history.observations().get(i);
      List<LifeEstimate> sides = history.around(i);
      states.add(new State(history.ageAt(i), one.damage(), sides.get(0), null));
      states.add(new State(history.ageAt(i), one.damage(), sides.get(1), one));
    }
    states.sort(Comparator.comparingDouble(State::age));
    CrackDepths depths = new CrackDepths(model);
    List<CoursePoint> points = new ArrayList<>();
    for (State state : states) {
      points.add(
          new CoursePoint(
              state.age(),
              state.known().probability(state.damage()),
              uninspected.probability(state.damage()),
              depths.at(state.known(), state.damage()),
              state.observation()));
    }
    return points;
  }
}
