# The roads around the demonstration's bridges. All figures are made up.
currency: EUR
links: links.csv
demand: demand.csv
traffic_hours_per_day: 14
user_costs: {car_per_h: 15, truck_per_h: 45, car_per_km: 0.15, truck_per_km: 0.6, stranded_trip: 40}
bridges:
  - {id: viaduct, links: [motorway-s, motorway-n], rebuild_cost: 4493281, downtime_days: 60}
  - {id: river-bridge, links: [river-s, river-n], rebuild_cost: 2400000, downtime_days: 60}
  - {id: creek-bridge, links: [creek-e, creek-w], rebuild_cost: 1200000, downtime_days: 45}
  - {id: valley-bridge, links: [north-town, town-north], rebuild_cost: 2000000, downtime_days: 60}
  - {id: quarry-bridge, links: [quarry-in, quarry-out], rebuild_cost: 700000, downtime_days: 30}
