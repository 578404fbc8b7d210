# The creek bridge of config/bridges, content with the three weeks of history that the demo has.
id: creek-bridge
name: Creek bridge
simulated: true
opened: 1975-06-01
lifetime_years: 100
timezone: UTC
structure:
  spans_m: [24]
lanes:
  - {site: creek, lane: 1, girder_share: 0.45}
  - {site: creek, lane: 2, heading: reverse, girder_share: 0.3}
sections:
  - id: midspan
    x_m: 12
    section_modulus_m3: 0.028
    detail: EN 45
    strength:
      yield_mpa: {distribution: lognormal, mean: 380, cov: 0.07}
      dead_kn_per_m: {distribution: normal, mean: 22, cov: 0.08}
    degradation: {failure_years: 200}
    strengthening: {cost: 180000, resistance_factor: 1.3}
  - id: west-bearing
    x_m: 0
    effect: shear
    shear_area_m2: 0.012
    detail: EN shear 100
    strength:
      limit_state: positive-shear
      failure_cost: 150000
      resistance_kn: {distribution: normal, mean: 1900, cov: 0.08}
      dead_kn: {distribution: normal, mean: 264, cov: 0.08}
    degradation: {failure_years: 110}
    strengthening: {cost: 40000, resistance_factor: 1.4}
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
reliability: {min_days: 15}
hazards:
  - id: earthquake
    intensity: SA(1.0)
    unit: g
    curve:
      - {level: 0.02, annual_rate: 0.04}
      - {level: 0.1, annual_rate: 0.0045}
      - {level: 0.4, annual_rate: 0.0003}
      - {level: 3.2, annual_rate: 0.0000001}
    damage_states:
      - {id: slight, median: 0.25, dispersion: 0.6, cost: 30000}
      - {id: extensive, median: 0.45, dispersion: 0.6, cost: 250000}
      - {id: complete, median: 0.7, dispersion: 0.6, cost: 1200000}
costs:
  currency: EUR
  initial: 900000
  maintenance_per_year: 9000
  inspection_per_year: 2500
  failure: 1200000
  repair: 90000
  discount_rate: 0.03
