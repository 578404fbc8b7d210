/** The engineering of Spanwatch. The exported packages are its supported Java API. */
module io.spanwatch.analytics {
  requires static transitive org.jspecify;
  requires commons.math3;
  requires org.apache.commons.numbers.gamma;
  requires com.carrotsearch.hppc;
}
