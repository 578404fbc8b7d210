package io.spanwatch.quality;

import io.spanwatch.text.Words;
import java.util.Comparator;
import java.util.List;

/**
 * What the records behind an assessment are worth.
 *
 * @param findings the doubtful ones first, and then the latest first; up to 100
 * @param omittedFindings how many more there are
 * @param latestDaysInDoubt the latest days look wrong, and it is too early for a finding
 * @param remarks on changes that are probably real
 */
public record DataQuality(
    Status status,
    List<Finding> findings,
    int omittedFindings,
    boolean latestDaysInDoubt,
    List<String> remarks) {
  /** Stands in a result of the first release, until its records have been counted again. */
  public static final DataQuality UNCHECKED =
      new DataQuality(Status.UNCHECKED, List.of(), 0, false, List.of());

  static final int DAYS_TO_BE_HEARD = 7;
  private static final int MOST_LISTED = 100;

  /** The worst of the findings. */
  public enum Status {
    SOUND,
    CORRECTED,
    DOUBTFUL,
    UNCHECKED;

    @Override
    public String toString() {
      return Words.of(this);
    }
  }

  static DataQuality of(List<Finding> all, boolean latestDaysInDoubt, List<String> remarks) {
    Status status =
        all.isEmpty()
            ? Status.SOUND
            : all.stream().allMatch(Finding::corrected) ? Status.CORRECTED : Status.DOUBTFUL;
    List<Finding> listed =
        all.stream()
            .sorted(
                Comparator.comparing(Finding::corrected)
                    .thenComparing(Finding::until, Comparator.reverseOrder()))
            .limit(MOST_LISTED)
            .toList();
    return new DataQuality(status, listed, all.size() - listed.size(), latestDaysInDoubt, remarks);
  }

  /** Whether the figures must not be taken for an improvement. */
  public boolean mayUnderstate() {
    return status == Status.DOUBTFUL || latestDaysInDoubt;
  }
}
