package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.Rejection;
import java.util.ArrayList;
import java.util.List;

/**
 * The answer to a delivery.
 *
 * @param accepted vehicles or samples that passed the checks; repeats among them are dropped later
 * @param reasons the first twenty rejected rows, each with its line and cause
 */
public record Receipt(long accepted, long rejected, List<String> reasons) {
  public static final Receipt NONE = new Receipt(0, 0, List.of());

  private static final int REASONS_KEPT = 20;

  public static Receipt of(Rejection rejection) {
    return new Receipt(0, 1, List.of(rejection.describe()));
  }

  public Receipt plus(Receipt other) {
    List<String> first = new ArrayList<>(reasons);
    other.reasons.stream().limit(REASONS_KEPT - reasons.size()).forEach(first::add);
    return new Receipt(accepted + other.accepted, rejected + other.rejected, first);
  }
}
