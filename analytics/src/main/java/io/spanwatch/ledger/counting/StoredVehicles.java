package io.spanwatch.ledger.counting;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Batches of vehicles that can be read hour by hour, by several threads at once. */
public interface StoredVehicles {
  /** The UTC hours for which any site has a batch. */
  NavigableSet<Integer> hours();

  List<VehicleBatch> in(String site, int hour);

  static StoredVehicles of(List<VehicleBatch> batches) {
    NavigableMap<Integer, List<VehicleBatch>> byHour =
        batches.stream()
            .collect(Collectors.groupingBy(VehicleBatch::hour, TreeMap::new, Collectors.toList()));
    return new StoredVehicles() {
      @Override
      public NavigableSet<Integer> hours() {
        return byHour.navigableKeySet();
      }

      @Override
      public List<VehicleBatch> in(String site, int hour) {
        return byHour.getOrDefault(hour, List.of()).stream()
            .filter(batch -> batch.site().equals(site))
            .toList();
      }
    };
  }
}
