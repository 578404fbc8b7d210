package io.spanwatch.ledger;

/** What a figure in a {@link Tally} means. The codes are stored, so a code is never reused. */
public enum Cell {
  /** Vehicles, by weight bin in the column. */
  VEHICLES_BY_WEIGHT(1, false),
  /** Miner's sum, by section in the row and weight bin in the column. */
  DAMAGE(2, false),
  /** Damaging cycles, by section in the row and class of stress range in the column. */
  CYCLES(3, false),
  /**
   * The largest static effect on the girder, in kN or kNm, by section in the row. The columns are
   * the maximum and the minimum with its sign turned, of a vehicle alone and of several together.
   */
  LARGEST_EFFECT(4, true),
  /** Vehicles, by the bridge's lane in the row. */
  LANE_VEHICLES(5, false),
  /**
   * Vehicles in lanes that the bridge does not list: direction + 1 in the row, lane in the column.
   */
  OTHER_LANE_VEHICLES(6, false),
  /** Vehicles in an excluded period. */
  EXCLUDED_VEHICLES(7, false),
  /** Deliveries of a vehicle that was known already. */
  DUPLICATES(8, false),
  /** Unusual vehicles, by flag in the column. */
  FLAGS(9, false),
  /**
   * Steering axles of articulated trucks, by lane in the row: their count, sum and sum of squares.
   */
  STEERING(10, false),
  /** 1 where an hour holds a vehicle (column 0), is said to be missing (1) or had no trucks (2). */
  HOUR_STATE(11, true),
  /** Monitored hours, by the UTC hour of the day in the column. */
  MONITORED_HOURS(12, false),
  /**
   * By lane in the row: near-repeats (column 0), vehicles under a stuck clock (1), rejected rows
   * (2).
   */
  LANE_FAULTS(13, false),
  /** Vehicles, by lane in the row and UTC hour of the day in the column. */
  LANE_HOURS(14, false),
  /**
   * Rejected rows that name no lane (column 0), that are withdrawn (1), and all that have an hour
   * (2).
   */
  REJECTED_ROWS(15, false),
  /** A lane's sound time, by kind of sum in the row and weekday in the column. */
  SOUND_TIME(16, false),
  /** Sums from which the scatter of the daily damage follows, by section in the row. */
  DAILY_DAMAGE(17, false),
  /** The faults of a site's records, one to a row. */
  FAULTS(18, false),
  /** The vehicles behind an hour's largest effects, and where they stood. */
  LOAD_EVENTS(19, false),
  /** A gauge's cycles, as two range histograms. */
  GAUGE_RANGES(20, false),
  /** A sensor's samples, times and faults, by kind in the column. */
  SENSOR_SUMS(21, false),
  /** A sensor's extremes and latest times, by kind in the column. */
  SENSOR_PEAKS(22, true),
  /** The vehicles' cycles at each section that a gauge corrects, as a range histogram. */
  MODEL_RANGES(23, false),
  /** The vehicles' sum of n range^m in MPa, by section with a gauge in the row. */
  MODEL_POWERS(24, false),
  /** The sums from which the ratio of a gauge to the model follows. */
  COMPARED(25, false),
  /** Groups on the bridge together (column 0), their vehicles (1), and untimed vehicles (2). */
  TOGETHER(26, false);

  public static final int ROWS = 1 << 12;
  public static final int COLUMNS = 1 << 14;

  private static final int CODE_SHIFT = 26;
  private static final int MAXIMA = maxima();

  private final int code;
  private final boolean maximum;

  Cell(int code, boolean maximum) {
    this.code = code;
    this.maximum = maximum;
  }

  /** A row or column beyond the last is counted in the last. */
  int key(int row, int column) {
    return code << CODE_SHIFT | Math.min(row, ROWS - 1) * COLUMNS | Math.min(column, COLUMNS - 1);
  }

  /** Whether two figures under this key combine to the larger, rather than to their sum. */
  static boolean isMaximum(int key) {
    return (MAXIMA >>> (key >>> CODE_SHIFT) & 1) == 1;
  }

  private static int maxima() {
    int bits = 0;
    for (Cell cell : values()) {
      bits |= cell.maximum ? 1 << cell.code : 0;
    }
    return bits;
  }
}
