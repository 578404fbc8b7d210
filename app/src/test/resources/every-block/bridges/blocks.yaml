# For SchemasTest: the blocks that no shipped bridge has. The figures are made up.
id: blocks
opened: 2000-01-01
lifetime_years: 5
timezone: UTC
units: us
structure: {spans_ft: [60]}
lanes: [{site: north, lane: 1, girder_share: 1}]
simultaneous_vehicles: {scale_at_m: {north: -10}}
partial_factors: {gamma_mf: 1.15}
sections:
  - id: mid
    x_ft: 30
    section_modulus_in3: 1500
    detail: {range_ksi: 10, cycles: 2e6, slope: 3, knees: [{cycles: 5e6, slope: 5}]}
    influence_lines: [{lane: 1, unit: kip-ft-per-kip, position_unit: ft, points: [[0, 0], [30, 15], [60, 0]]}]
    strength: {limit_state: sagging, resistance_knm: {distribution: normal, mean: 9000, cov: 0.1}, dead_knm: 900}
    degradation: {failure_years: 150}
  - id: web
    x_m: 1
    effect: shear
    shear_area_m2: 0.02
    detail: EN shear 80
    strength: [{yield_mpa: {distribution: lognormal, mean: 380, cov: 0.07}, dead_kn_per_m: 30}]
design_traffic: {model: FLM3, vehicles_per_year: 1_000}
fatigue: {inspection_methods: [{name: own, size: depth, x0_mm: 1, b: 2}]}
costs: {currency: EUR, initial: 1, maintenance_per_year: 1, inspection_per_year: 1, failure: 1, repair: 1, discount_rate: 0}
alerts: {repair_within_years: 0}
reliability: {design_load: hl93}
hazards:
  - id: flood
    intensity: depth
    unit: m
    curve: [{level: 1, return_period_years: 10}, {level: 2, return_period_years: 100}]
    demand: {a: 1, b: 1, dispersion: 0.2}
    damage_states: [{id: scour, median: 2, dispersion: 0.3, cost: 1}]
  - id: quake
    intensity: SA(1.0)
    unit: g
    curve: [{level: 0.1, annual_rate: 0.01}, {level: 1, annual_rate: 0.0001}]
    hazus: {file: hazus.csv, id: HWB.GS.1}
    damage_states: [{id: slight, cost: 1}]
sensors:
  - {id: T1, kind: temperature, unit: degC, time_column: {date: Day, time: Clock}}
  - id: G1
    section: mid
    unit: microstrain
    elastic_modulus_gpa: 210
    drop_spikes: yes
    temperature: {sensor: T1, microstrain_per_degc: 12}
    exclusions: [{from: 2020-01-01, until: 2020-01-02}]
    confirmations: [{kind: clock-step, from: 2020-01-01}]
