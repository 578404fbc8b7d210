id: all
name: Every setting
simulated: true
opened: 1981-05-01
lifetime_years: 100
timezone: Europe/Paris
structure: {spans_m: [24, 30], relative_stiffness: [1, 1.2]}
simultaneous_vehicles: {scale_at_m: {north: -40}}
lanes:
  - {site: north, lane: 1, direction: 2, girder_share: 0.7}
  - {site: north, lane: 2, heading: reverse, girder_share: 0.4}
sections:
  - id: A
    x_m: 10
    section_modulus_m3: 0.03
    detail: EN 71
    strength:
      yield_mpa: {distribution: lognormal, mean: 380, cov: 0.07}
      dead_kn_per_m: {distribution: normal, mean: 22, cov: 0.08}
    degradation: {failure_years: 200}
  - id: B
    x_m: 24
    section_modulus_m3: 0.02
    detail: AASHTO E
    influence_lines: [{lane: 2, unit: knm-per-kn, points: [[0, 0], [10, 2], [20, 0]]}]
sensors:
  - {id: T1, kind: temperature, unit: degC}
  - {id: G1, section: B, unit: MPa, corrects: [B]}
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
fatigue: {cost_probability: binned, traffic_growth_per_year: 0.01}
hazards:
  - id: earthquake
    intensity: SA(1.0)
    unit: g
    curve: [{level: 0.02, annual_rate: 0.04}, {level: 3.2, annual_rate: 0.0000001}]
    damage_states: [{id: slight, median: 0.25, dispersion: 0.6, cost: 30000}]
costs: {currency: EUR, initial: 900000, maintenance_per_year: 9000, inspection_per_year: 2500,
        failure: 990000, repair: 99000, discount_rate: 0.02}
