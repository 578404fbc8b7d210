tntp: {network: network.tntp, trips: trips.tntp, time_unit: min, length_unit: km}
assignment: {model: deterministic}
user_costs: {car_per_h: 1, truck_per_h: 1, car_per_km: 1, truck_per_km: 1}
life_cycle: {horizon_years: 5, discount_rate: 0}
programme: {seed: 1}
bridges:
  - id: B1
    links: [1-2]
    deck: {length_m: 10, width_m: 10, cost_per_m2: 1000}
    age_years: 10
    profile: {beta0: 5, rate_per_year: 0.1}
