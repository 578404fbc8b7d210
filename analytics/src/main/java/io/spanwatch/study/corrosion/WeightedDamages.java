package io.spanwatch.study.corrosion;

/** Samples of a girder's damage that reach far into its tail. The weights add up to 1. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WeightedDamages(double[] values, double[] weights) {}
