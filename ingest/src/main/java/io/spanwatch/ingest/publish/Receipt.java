package io.spanwatch.ingest.publish;

import io.spanwatch.ingest.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a delivery.
 *
 * @param accepted vehicles or samples that passed the checks; repeats among them are dropped later
 * @param reasons the first twenty rejected rows, each with its line and cause
 * @param delivery the id by which its vehicles can be withdrawn; null where it brought none
 * @param sites those for which it brought records
 */
public record Receipt(
    long accepted,
    long rejected,
    List<String> reasons,
    @Nullable String delivery,
    List<String> sites) {
  public static final Receipt NONE = new Receipt(0, 0, List.of());

  private static final int REASONS_KEPT = 20;

  public Receipt(long accepted, long rejected, List<String> reasons) {
    this(accepted, rejected, reasons, null, List.of());
  }

  static Receipt ofDelivery(long accepted, @Nullable String delivery, List<String> sites) {
    return new Receipt(accepted, 0, List.of(), delivery, sites);
  }

  public static Receipt of(Rejection rejection) {
    return new Receipt(0, 1, List.of(rejection.describe()));
  }

  public Receipt plus(Receipt other) {
    List<String> first = new ArrayList<>(reasons);
    other.reasons.stream().limit(REASONS_KEPT - reasons.size()).forEach(first::add);
    return new Receipt(
        accepted + other.accepted,
        rejected + other.rejected,
        first,
        other.delivery == null ? delivery : other.delivery,
        Stream.concat(sites.stream(), other.sites.stream()).distinct().toList());
  }
}
