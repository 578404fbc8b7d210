package io.spanwatch.ledger.counting;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import io.spanwatch.ledger.Hours;
import io.spanwatch.ledger.counting.NearRepeats.Entry;
import io.spanwatch.ledger.counting.VehicleBatch.RejectedRows;
import io.spanwatch.traffic.Delivery;
import io.spanwatch.traffic.HourNote;
import io.spanwatch.traffic.Vehicle;
import io.spanwatch.traffic.Withdrawal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides what counts of all that was delivered for one site's hour: withdrawals, repeats and
 * near-repeats are taken out. The order of the batches changes nothing. The service, {@code
 * assess}, exports and previews all ask here.
 */
public final class HourRecords {
  private static final int STUCK_FROM = 5;

  private final String site;
  private final int hour;
  private final List<Withdrawal> withdrawals;
  private final LongObjectHashMap<Entry> byDigest = new LongObjectHashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final LongIntHashMap sharingTime = new LongIntHashMap();
  private final Set<HourNote> notes = EnumSet.noneOf(HourNote.class);
  private final List<RejectedRows> rejected = new ArrayList<>();
  private long duplicates;
  private long withdrawnRejects;
  private boolean mixed;

  /** The withdrawals are the site's that are in force. */
  public HourRecords(
      String site, int hour, List<VehicleBatch> batches, List<Withdrawal> withdrawals) {
    this.site = site;
    this.hour = hour;
    this.withdrawals = withdrawals.stream().filter(one -> one.mayTouch(hour)).toList();
    batches.forEach(this::take);
  }

  public int size() {
    return entries.size();
  }

  /**
   * Takes one more batch, and returns what it adds. That is empty where it may change what was
   * counted before, so that {@link #whole} must be counted in its place.
   */
  public Optional<HourTraffic> add(VehicleBatch batch) {
    HourTraffic added = take(batch);
    for (Vehicle vehicle : batch.vehicles()) {
      Entry own = byDigest.get(vehicle.digest());
      if (own != null && (isNamedInAWithdrawal(own) || (mixed && isNearAnother(own)))) {
        return Optional.empty();
      }
    }
    // Whether a clock is stuck is decided once near-repeats are out.
    return added.vehicles().stream().anyMatch(vehicle -> isStuck(vehicle, sharing(vehicle)))
        ? Optional.empty()
        : Optional.of(added);
  }

  /** All that counts. */
  public HourTraffic whole() {
    List<Vehicle> vehicles = new ArrayList<>();
    List<Vehicle> nearRepeats = new ArrayList<>();
    for (List<Entry> same :
        mixed
            ? NearRepeats.match(entries, this::sharing)
            : entries.stream().map(List::of).toList()) {
      if (withdrawals.isEmpty() || same.stream().noneMatch(this::isWithdrawn)) {
        vehicles.add(same.get(0).vehicle);
        same.subList(1, same.size()).forEach(copy -> nearRepeats.add(copy.vehicle));
      }
    }
    return new HourTraffic(
        site,
        hour,
        vehicles,
        nearRepeats,
        stuckAmong(vehicles),
        Set.copyOf(notes),
        duplicates,
        List.copyOf(rejected),
        withdrawnRejects);
  }

  /** Five or more vehicles of one lane cannot bear one time under a clock of a second or finer. */
  static List<Vehicle> stuckAmong(List<Vehicle> vehicles) {
    LongIntHashMap sharing = new LongIntHashMap(vehicles.size());
    vehicles.forEach(vehicle -> sharing.addTo(laneAndTime(vehicle), 1));
    return vehicles.stream()
        .filter(vehicle -> isStuck(vehicle, sharing.get(laneAndTime(vehicle))))
        .toList();
  }

  /** Whether a record is the same vehicle as another, under a coarser clock. */
  public static boolean isCoarserCopy(Vehicle copy, Vehicle finer) {
    return copy.timeResolutionMs() > finer.timeResolutionMs() && NearRepeats.mayMatch(copy, finer);
  }

  static boolean isStuck(Vehicle vehicle, int sharingItsTime) {
    return sharingItsTime >= STUCK_FROM && vehicle.timeResolutionMs() <= 1_000;
  }

  private HourTraffic take(VehicleBatch batch) {
    Delivery delivery = batch.delivery();
    // The files of one archive came apart, though they share a delivery.
    String file = delivery.id() + "/" + delivery.name();
    long startMs = Hours.start(hour).toEpochMilli();
    long endMs = Hours.start(hour + 1).toEpochMilli();
    List<Withdrawal> acting =
        withdrawals.stream().filter(one -> one.takes(delivery, null, startMs, endMs)).toList();
    List<Vehicle> fresh = new ArrayList<>();
    long repeats = acting.isEmpty() ? batch.duplicates() : 0;
    for (Vehicle vehicle : batch.vehicles()) {
      if (acting.isEmpty()
          || acting.stream()
              .noneMatch(
                  one ->
                      one.takes(
                          delivery, vehicle.lane(), vehicle.epochMs(), vehicle.epochMs() + 1))) {
        if (enter(vehicle, delivery, file)) {
          fresh.add(vehicle);
        } else {
          repeats++;
        }
      }
    }
    List<RejectedRows> standing = new ArrayList<>();
    long withdrawn = 0;
    for (RejectedRows rows : batch.rejected()) {
      if (acting.stream().anyMatch(one -> one.takes(delivery, rows.lane(), startMs, endMs))) {
        withdrawn += rows.rows();
      } else {
        standing.add(rows);
      }
    }
    Set<HourNote> said =
        acting.stream().anyMatch(one -> one.lane() == null) ? Set.of() : batch.notes();
    notes.addAll(said);
    rejected.addAll(standing);
    duplicates += repeats;
    withdrawnRejects += withdrawn;
    return new HourTraffic(
        site, hour, fresh, List.of(), List.of(), said, repeats, standing, withdrawn);
  }

  /** Says whether the vehicle is new. */
  private boolean enter(Vehicle vehicle, Delivery delivery, String file) {
    long digest = vehicle.digest();
    Entry entry = byDigest.get(digest);
    boolean isNew = entry == null;
    if (entry == null) {
      entry = new Entry(vehicle, digest);
      byDigest.put(digest, entry);
      entries.add(entry);
      sharingTime.addTo(laneAndTime(vehicle), 1);
    }
    if (!entry.deliveries.contains(file)) {
      entry.deliveries.add(file);
    }
    if (delivery.receivedAt().isAfter(entry.lastReceived)) {
      entry.lastReceived = delivery.receivedAt();
    }
    Entry first = entries.get(0);
    mixed |=
        vehicle.timeResolutionMs() != first.vehicle.timeResolutionMs()
            || !file.equals(first.deliveries.get(0));
    return isNew;
  }

  private boolean isNearAnother(Entry own) {
    for (Entry other : entries) {
      if (other.digest != own.digest && NearRepeats.mayMatch(own.vehicle, other.vehicle)) {
        return true;
      }
    }
    return false;
  }

  private boolean isNamedInAWithdrawal(Entry entry) {
    return !withdrawals.isEmpty() && withdrawalsOf(entry).findAny().isPresent();
  }

  private boolean isWithdrawn(Entry entry) {
    return withdrawalsOf(entry).anyMatch(one -> entry.lastReceived.isBefore(one.at()));
  }

  private Stream<Withdrawal> withdrawalsOf(Entry entry) {
    return withdrawals.stream()
        .filter(
            one -> one.vehicle() != null && one.vehicle().equals(Vehicle.idOf(hour, entry.digest)));
  }

  private int sharing(Vehicle vehicle) {
    return sharingTime.get(laneAndTime(vehicle));
  }

  private static long laneAndTime(Vehicle vehicle) {
    return ((long) vehicle.lane() << 16 ^ (vehicle.direction() + 1)) << 22
        ^ Math.floorMod(vehicle.epochMs(), 3_600_000L);
  }
}
