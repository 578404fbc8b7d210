package io.spanwatch.ingest.vehicles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.sites.SiteSettings;
import io.spanwatch.ingest.sites.VehicleFormat;
import io.spanwatch.ingest.vehicles.intake.ReadOptions;
import io.spanwatch.traffic.Vehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderFormatTest {
  private static final String TMG = "W1701811531202403250809    25006 2 8779 14016227\n";
  private static final String CASTOR =
      "100125 324 8453373222 114 43211 18 4043 74 0  0 0  0 0  0 0  0 0  0 0  0 0  0\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "W17018115312024032508m\nW17018115312024032509 d      \n",
        "W|17|018115|3|1|2024|3|25|8|m\nW|17|018115|3|1|2024|3|25|9|d|||\n",
        "W170181153124032508-1\nW170181153124032509 0\n"
      })
  void tmgSaysWhichHoursWereMissingOrEmpty(String records) {
    assertThat(Collected.from(records).notes)
        .containsExactly("2024-03-25T08:00:00Z MISSING", "2024-03-25T09:00:00Z NO_TRUCKS");
  }

  @Test
  void identicalTmgRowsAreDifferentTrucks() {
    assertThat(Collected.from(TMG + TMG).vehicles)
        .extracting(Vehicle::occurrence)
        .containsExactly(0, 1);
  }

  @Test
  void stationsAreNeverAddedUp() {
    String other = TMG.replace("018115", "020007");
    assertThatThrownBy(() -> Collected.from(TMG + other))
        .hasMessageContainingAll("'18115', '20007'", "stations:");
    assertThat(Collected.from(TMG.repeat(200) + other).reasons()).containsExactly("201 site");
  }

  @Test
  void anOverflowedFieldRejectsItsRow() {
    assertThat(
            Collected.from(
                    CASTOR + CASTOR.replace(" 4043", " 40**") + CASTOR.replace(" 4043", " 40143"))
                .reasons())
        .containsExactly("2 overflow", "3 overflow");
    assertThat(Collected.from(TMG + TMG.replace("16227", "116227")).reasons())
        .containsExactly("2 overflow");
  }

  @Test
  void aSetFormatOverridesRecognition() {
    ReadOptions usual = Collected.options(SiteSettings.defaults("road"));
    ReadOptions mon = new ReadOptions("road", usual.sites(), VehicleFormat.MON, Collected.NOW);
    assertThatThrownBy(() -> Collected.from(CASTOR, mon))
        .hasMessageContaining("line 1: not in the format mon");
  }

  @Test
  void aSiwimRecordWithoutWeightsIsRejected() {
    String line =
        "2024-03-25-08-45-17-105\t0\t7\t1\t00000080\t1\t22.2\t2\t40\t11\t0\t0\t0\t4.5\t4.5\t12\t1\t0\n";
    assertThat(Collected.from(line).reasons()).containsExactly("1 axle-load");
  }
}
