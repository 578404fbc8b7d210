package io.spanwatch.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spanwatch.fatigue.FailureProbability;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A history is written as findings of a damage, a method, and "-", "crack" or a depth in mm. */
class CrackModelTest {
  private static final FailureProbability PRIOR = FailureProbability.of(0.25, 0.30);
  private static final CrackModel MODEL =
      new CrackModel(PRIOR, 20, InspectionMethod.STANDARD, 0.01);

  @Test
  void withNoInspectionOrOneOfANewWeldTheProbabilityIsMiners() {
    for (double damage : new double[] {0, 0.05, 0.2, 0.4, 1, 5}) {
      assertThat(MODEL.given(List.of()).probability(damage)).isEqualTo(PRIOR.at(damage));
      assertThat(MODEL.given(history("0 ultrasonic -")).probability(damage))
          .isCloseTo(PRIOR.at(damage), withinPercentage(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "20, 0.55, 0.5 visual -",
    "20, 0.65, 0.5 eddy-current -",
    "20, 0.9, 0.3 ultrasonic -; 0.5 magnetic-particle -; 0.7 visual -",
    "20, 0.45, 0.4 visual crack",
    "20, 0.46, 0.25 eddy-current -; 0.4 ultrasonic 4",
    "20, 0.62, 0.4 ultrasonic 1.5; 0.5 ultrasonic 3",
    "20, 0.6, 0.4 eddy-current crack; 0.5 visual -",
    "20, 0.505, 0.5 ultrasonic 16",
    "8, 0.5, 0.45 eddy-current 3",
    "60, 1.6, 1.5 ultrasonic -"
  })
  void theUpdateAgreesWithPlainSampling(double criticalMm, double damage, String findings) {
    SampledWelds sampled = new SampledWelds(criticalMm, history(findings));
    double expected = sampled.probability(damage);
    LifeEstimate estimate =
        new CrackModel(PRIOR, criticalMm, InspectionMethod.STANDARD, 0.01).given(history(findings));

    assertThat(sampled.error(damage)).isLessThan(0.04 * expected);
    assertThat(estimate.probability(damage)).isCloseTo(expected, within(3 * sampled.error(damage)));
  }

  @Test
  void averagedOverAnInspectionsResultsTheProbabilityIsThePriorOne() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      InspectionMethod method = InspectionMethod.STANDARD.get(random.nextInt(4));
      double seenAt = 0.2 + random.nextDouble();
      double later = seenAt * (1 + random.nextDouble());
      String earlier = trial % 2 == 0 ? "" : seenAt * random.nextDouble() + " ultrasonic -; ";
      String look = earlier + seenAt + " " + method.name();
      LifeEstimate before = MODEL.given(history(earlier));
      double nothing = before.ifNothingFound(method, seenAt).chance();

      assertThat(
              nothing * MODEL.given(history(look + " -")).probability(later)
                  + (1 - nothing) * MODEL.given(history(look + " crack")).probability(later))
          .as(look)
          .isCloseTo(before.probability(later), withinPercentage(0.2));
    }
  }

  @Test
  void thatHoldsOverTheMeasuredDepthsToo() {
    double step = 0.15;
    Posterior nothing = MODEL.update(MODEL.outcomes(history("0.3 ultrasonic -")));
    double mean = nothing.chance() * nothing.probability(0.36);
    for (double logDepth = -1.5; logDepth < 4.5; logDepth += step) {
      Posterior crack =
          MODEL.update(MODEL.outcomes(history("0.3 ultrasonic " + Math.exp(logDepth))));
      mean += crack.chance() * crack.probability(0.36) * step / (0.25 * Math.sqrt(2 * Math.PI));
    }
    assertThat(mean).isCloseTo(PRIOR.at(0.36), withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "0.3 ultrasonic 20, FAILED",
    "0.3 ultrasonic 25; 0.31 ultrasonic -, FAILED",
    "0 ultrasonic 12, WORSE_THAN_MODEL",
    "0 visual crack, WORSE_THAN_MODEL",
    "0.02 eddy-current 1.2, WORSE_THAN_MODEL",
    "0.13 ultrasonic 15, WORSE_THAN_MODEL",
    "0.3 ultrasonic 1.2; 0.301 ultrasonic 18, WORSE_THAN_MODEL"
  })
  void aCriticalOrUnexplainedCrackCountsAsAFailure(String findings, Conclusion conclusion) {
    LifeEstimate estimate = MODEL.given(history(findings));
    assertThat(estimate.conclusion()).isEqualTo(conclusion);
    assertThat(estimate.probability(0.32)).isEqualTo(1);
  }

  @Test
  void aCrackThatTheModelThoughtUnlikelyIsNeverBelowTheRepairThreshold() {
    List<Observation> findings = history("0.2 ultrasonic 6");
    LifeEstimate estimate = MODEL.given(findings);
    Posterior bayes = MODEL.update(MODEL.outcomes(findings));

    assertThat(estimate.conclusion()).isEqualTo(Conclusion.UNLIKELY_CRACK);
    assertThat(bayes.probability(0.2)).isLessThan(1e-4);
    assertThat(estimate.probability(0.2)).isEqualTo(0.01);
    assertThat(estimate.probability(0.23)).isEqualTo(bayes.probability(0.23)).isGreaterThan(0.1);
  }

  @Test
  void soundWeldsFarPastTheirLifeGetNoCredit() {
    LifeEstimate estimate =
        MODEL.given(
            history("6 eddy-current -; 7 eddy-current -; 8 eddy-current -; 9 eddy-current -"));
    assertThat(estimate.conclusion()).isEqualTo(Conclusion.BETTER_THAN_MODEL);
    assertThat(estimate.probability(9)).isEqualTo(PRIOR.at(9));
  }

  @Test
  void anyHistoryGivesAProbabilityThatRisesWithTheDamage() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      CrackModel model =
          new CrackModel(
              FailureProbability.of(trial % 3 * 0.4, 0.02 + trial % 2 * 0.6),
              2 + 100 * Math.pow(random.nextDouble(), 2),
              InspectionMethod.STANDARD,
              0.01);
      StringBuilder findings = new StringBuilder();
      double damage = Math.pow(10, 2 - 5 * random.nextDouble());
      for (int more = random.nextInt(4); more >= 0; more--) {
        damage *= 1 + random.nextDouble();
        Object result =
            List.of("-", "-", "crack", Math.exp(1 + 1.5 * random.nextGaussian()))
                .get(random.nextInt(4));
        findings.append(
            damage + (random.nextBoolean() ? " visual " : " ultrasonic ") + result + ";");
      }
      LifeEstimate estimate = model.given(history(findings.toString()));
      assertThat(Stream.iterate(damage, sum -> 1.3 * sum).limit(20).map(estimate::probability))
          .as(findings.toString())
          .allMatch(probability -> probability >= 0 && probability <= 1)
          .isSorted();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.4, ''", "0.6, 0.5 eddy-current -", "0.42, 0.4 ultrasonic 3"})
  void theBandOfDepthsHoldsNineSampledCracksInTen(double damage, String findings) {
    SampledWelds sampled = new SampledWelds(20, history(findings));
    CrackDepths.Depth depth = new CrackDepths(MODEL).at(MODEL.given(history(findings)), damage);

    assertThat(sampled.shareWhere(damage, mm -> mm < depth.lowMm())).isCloseTo(0.05, within(0.01));
    assertThat(sampled.shareWhere(damage, mm -> mm < depth.medianMm()))
        .isCloseTo(0.5, within(0.02));
    assertThat(sampled.shareWhere(damage, mm -> mm < depth.highMm())).isCloseTo(0.95, within(0.01));
  }

  private static List<Observation> history(String findings) {
    List<Observation> history = new ArrayList<>();
    for (String finding : findings.split(";", -1)) {
      String[] words = finding.strip().split(" ", -1);
      if (words.length == 3) {
        history.add(
            new Observation(
                LocalDate.ofEpochDay(history.size()),
                words[1],
                words[2].equals("-") ? InspectionResult.NO_CRACK : InspectionResult.CRACK,
                words[2].matches("-|crack") ? null : Double.valueOf(words[2]),
                Double.parseDouble(words[0])));
      }
    }
    return history;
  }
}
