package io.spanwatch.ingest.study.concrete;

import io.spanwatch.checks.Require;
import io.spanwatch.ingest.study.formula.Ranges;
import io.spanwatch.ingest.yaml.YamlNode;
import io.spanwatch.loads.Axles;
import io.spanwatch.study.concrete.ConcreteGirder;
import io.spanwatch.study.concrete.ConcreteGirderStudy;
import java.util.ArrayList;
import java.util.List;

/** Reads a study of Shuaibu et al.'s reinforced-concrete girder. */
public final class ConcreteGirderReader {
  private ConcreteGirderReader() {}

  public static ConcreteGirderStudy read(YamlNode root, String name) {
    root.allow(
        "model",
        "name",
        "span_m",
        "depth_mm",
        "concrete_mpa",
        "width_mm",
        "dead_kn_per_m",
        "truck",
        "target_beta");
    List<Double> spansM = Ranges.between(root.get("span_m"), 1, 100);
    List<Double> depthsMm = Ranges.between(root.get("depth_mm"), 100, 10_000);
    List<Double> strengthsMpa = Ranges.between(root.get("concrete_mpa"), 8, 90);
    Ranges.limit(root, (double) spansM.size() * depthsMm.size() * strengthsMpa.size());
    double widthMm = root.get("width_mm").between(50, 10_000);
    double deadKnPerM = root.get("dead_kn_per_m").between(0, 10_000);
    List<ConcreteGirder> girders = new ArrayList<>();
    for (double concreteMpa : strengthsMpa) {
      for (double depthMm : depthsMm) {
        for (double spanM : spansM) {
          girders.add(new ConcreteGirder(spanM, widthMm, depthMm, concreteMpa, deadKnPerM));
        }
      }
    }
    return new ConcreteGirderStudy(
        name,
        girders,
        root.find("truck").map(ConcreteGirderReader::truck).orElse(ConcreteGirder.TRUCK),
        root.find("target_beta").map(node -> node.between(0, 10)).orElse(3.8));
  }

  private static Axles truck(YamlNode node) {
    node.allow("axle_loads_kn", "axle_spacings_m");
    return node.checked(
        () -> {
          double[] loadsKn = node.get("axle_loads_kn").numbers();
          Require.between("the number of axles", loadsKn.length, 1, 40);
          return Axles.of(loadsKn, node.get("axle_spacings_m").numbers());
        });
  }
}
