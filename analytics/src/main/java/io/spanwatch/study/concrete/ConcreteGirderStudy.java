package io.spanwatch.study.concrete;

import com.github.benmanes.caffeine.cache.Cache;
import io.spanwatch.cache.Caches;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Effect;
import io.spanwatch.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Shear and flexure of many girders under one truck. */
public record ConcreteGirderStudy(
    String name, List<ConcreteGirder> girders, Axles truck, double targetBeta)
    implements Study<ConcreteGirderStudy.Result> {

  /** One row for each girder. */
  public record Result(String name, double targetBeta, List<Row> sweep) {}

  /** The live effects are those of the truck and the lane load. */
  public record Row(
      double concreteMpa,
      double depthMm,
      double spanM,
      double liveShearKn,
      double liveMomentKnm,
      double shearBeta,
      double flexureBeta) {}

  @Override
  public Result run(DoubleConsumer progress) {
    Cache<Double, Double> shears = Caches.ofSize(girders.size());
    Cache<Double, Double> moments = Caches.ofSize(girders.size());
    List<Row> rows = new ArrayList<>();
    for (ConcreteGirder girder : girders) {
      double spanM = girder.spanM();
      double kn = shears.get(spanM, m -> ConcreteGirder.liveEffect(m, truck, Effect.SHEAR));
      double knm = moments.get(spanM, m -> ConcreteGirder.liveEffect(m, truck, Effect.MOMENT));
      rows.add(
          new Row(
              girder.concreteMpa(),
              girder.depthMm(),
              spanM,
              kn,
              knm,
              girder.shearBeta(kn),
              girder.flexureBeta(knm)));
      progress.accept((double) rows.size() / girders.size());
    }
    return new Result(name, targetBeta, rows);
  }
}
