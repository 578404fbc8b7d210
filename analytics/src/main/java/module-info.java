/** The engineering of Spanwatch. The exported packages are its supported Java API. */
module io.spanwatch.analytics {
  requires static transitive org.jspecify;
  requires commons.math3;
  requires jmetal.algorithm;
  requires jmetal.core;
  requires org.jgrapht.core;
  requires org.apache.commons.numbers.gamma;
  requires com.carrotsearch.hppc;
  requires com.github.benmanes.caffeine;

  exports io.spanwatch.fatigue;
  exports io.spanwatch.loads;
  exports io.spanwatch.structure;
}
