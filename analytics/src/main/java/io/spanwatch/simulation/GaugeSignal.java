package io.spanwatch.simulation;

import io.spanwatch.bridge.Bridge;
import io.spanwatch.bridge.Lane;
import io.spanwatch.bridge.Section;
import io.spanwatch.bridge.Simultaneous;
import io.spanwatch.ledger.counting.VehicleGroups;
import io.spanwatch.loads.Axles;
import io.spanwatch.structure.Heading;
import io.spanwatch.structure.InfluenceLine;
import io.spanwatch.traffic.Vehicle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The stress that vehicles cause at one section, moment by moment.
 *
 * <p>Where the bridge adds up simultaneous vehicles, each crosses at its own time. Where it counts
 * each alone, vehicles that would meet at the section wait their turn within their hour, as that
 * model assumes. So the only difference between gauge and model is the one that was asked for.
 */
final class GaugeSignal {
  private static final double DEFAULT_SPEED_KMH = 80;
  private static final double HOUR_S = 3_600;
  private static final int STEPS = 1_000;

  /** Vehicles meet if both are where the line has this share of its range. */
  private static final double MATTERS = 0.03;

  /** A lane's line, the part of it that matters, and where its vehicles are when recorded. */
  private record Track(
      Lane lane, InfluenceLine line, double mpaPerKn, double fromM, double toM, double scaleAtM) {}

  /** Times are in seconds from the start of its hour. */
  private static final class Truck {
    final Track track;
    final Axles axles;
    final double velocityMps;
    final double recordedS;
    final double arrivesS;
    final double staysS;
    double turnS;

    Truck(Track track, Vehicle vehicle) {
      double speedMps = (vehicle.speedKmh() > 0 ? vehicle.speedKmh() : DEFAULT_SPEED_KMH) / 3.6;
      boolean forward = track.lane.heading() == Heading.FORWARD;
      this.track = track;
      this.axles = vehicle.axles();
      this.velocityMps = forward ? speedMps : -speedMps;
      this.recordedS = vehicle.epochMs() / 1e3 - vehicle.epochHour() * HOUR_S;
      this.arrivesS =
          recordedS + ((forward ? track.fromM : track.toM) - track.scaleAtM) / velocityMps;
      this.staysS = (track.toM - track.fromM + axles.wheelbaseM()) / speedMps;
      this.turnS = arrivesS;
    }
  }

  private final List<Track> tracks = new ArrayList<>();
  private final boolean inTurn;

  GaugeSignal(Bridge bridge, Section section) {
    Simultaneous simultaneous = bridge.simultaneous();
    Map<String, Double> scales = simultaneous == null ? Map.of() : simultaneous.scaleAtM();
    inTurn = simultaneous == null;
    InfluenceLine beam =
        bridge.beam().influenceLine(section.effect(), section.xM(), section.side());
    for (Lane lane : bridge.lanes()) {
      InfluenceLine line = section.laneLines().getOrDefault(lane, beam);
      double share = section.laneLines().containsKey(lane) ? 1 : lane.girderShare();
      double[] knotsM = line.knotsM();
      double least = MATTERS * line.extremes().range();
      double[] mattersM =
          IntStream.range(0, STEPS)
              .mapToDouble(
                  step ->
                      knotsM[0] + (knotsM[knotsM.length - 1] - knotsM[0]) * (step + 0.5) / STEPS)
              .filter(xM -> Math.abs(line.ordinate(xM)) > least)
              .toArray();
      if (mattersM.length > 0) {
        double entryM = lane.heading() == Heading.FORWARD ? 0 : bridge.beam().lengthM();
        double mpaPerKn = share * bridge.fatigue().dynamicFactor() * section.mpaPerUnitEffect();
        tracks.add(
            new Track(
                lane,
                line,
                mpaPerKn,
                mattersM[0],
                mattersM[mattersM.length - 1],
                scales.getOrDefault(lane.site(), entryM)));
      }
    }
  }

  /** Adds one hour's vehicles to samples that start {@code startS} after that hour does. */
  void add(VehicleGroups.Vehicles vehicles, int hour, double startS, double rateHz, double[] mpa) {
    List<Truck> trucks = new ArrayList<>();
    for (Track track : tracks) {
      for (Vehicle vehicle : vehicles.in(track.lane.site(), hour)) {
        if (track.lane.takes(track.lane.site(), vehicle.lane(), vehicle.direction())) {
          trucks.add(new Truck(track, vehicle));
        }
      }
    }
    if (inTurn) {
      takeTurns(trucks);
    }
    trucks.forEach(truck -> add(truck, startS, rateHz, mpa));
  }

  /** In an hour too busy for that, each turn is cut short by the same share. */
  private static void takeTurns(List<Truck> trucks) {
    trucks.sort(Comparator.comparingDouble(truck -> truck.arrivesS));
    double share = Math.min(1, HOUR_S / trucks.stream().mapToDouble(truck -> truck.staysS).sum());
    double freeS = 0;
    for (Truck truck : trucks) {
      truck.turnS = Math.max(truck.arrivesS, freeS);
      freeS = truck.turnS + share * truck.staysS;
    }
    double takenS = HOUR_S;
    for (int i = trucks.size() - 1; i >= 0; i--) {
      Truck truck = trucks.get(i);
      truck.turnS = Math.min(truck.turnS, takenS - share * truck.staysS);
      takenS = truck.turnS;
    }
  }

  private static void add(Truck truck, double startS, double rateHz, double[] mpa) {
    Track track = truck.track;
    double[] knotsM = track.line.knotsM();
    double metresPerSample = truck.velocityMps / rateHz;
    double atScale = (truck.recordedS + truck.turnS - truck.arrivesS - startS) * rateHz;
    for (int axle = 0; axle < truck.axles.count(); axle++) {
      atScale += axle == 0 ? 0 : truck.axles.spacingM(axle - 1) / Math.abs(metresPerSample);
      double one = atScale + (knotsM[0] - track.scaleAtM) / metresPerSample;
      double other = atScale + (knotsM[knotsM.length - 1] - track.scaleAtM) / metresPerSample;
      int last = (int) Math.min(mpa.length - 1, Math.floor(Math.max(one, other)));
      double load = track.mpaPerKn * truck.axles.loadKn(axle);
      for (int i = (int) Math.max(0, Math.ceil(Math.min(one, other))); i <= last; i++) {
        mpa[i] += load * track.line.ordinate(track.scaleAtM + (i - atScale) * metresPerSample);
      }
    }
  }
}
