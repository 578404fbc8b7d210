# An invented 30 m span with two gauges and a thermometer. See docs/sensors.md and docs/real-structures.md.
id: gauged-span
name: Gauged simple span
opened: 1995-01-01
lifetime_years: 100
timezone: UTC
structure: {spans_m: [30]}
lanes:
  - {site: valley, lane: 1, girder_share: 0.6}
  - {site: valley, lane: 2, heading: reverse, girder_share: 0.4}
simultaneous_vehicles: true # trucks that meet on the span are added up before counting
sections:
  - {id: mid, x_m: 15, section_modulus_m3: 0.027, detail: EN 80}
  - id: cover-plate
    x_m: 8
    section_modulus_m3: 0.037
    detail: {name: Tested weld, range_mpa: 56, cycles: 2e6, slope: 3, knees: [{cycles: 1e7, slope: 5}]}
    partial_factors: {gamma_mf: 1.15}
  - id: cross-beam
    x_m: 12
    section_modulus_m3: 0.004
    detail: EN 71
    influence_lines: # from a finite-element model; 'file:' takes a table instead
      - {lane: 1, unit: knm-per-kn, points: [[4, 0], [12, 0.65], [20, 0]]}
      - {lane: 2, unit: knm-per-kn, points: [[4, 0], [12, 0.4], [20, 0]]}
sensors:
  - id: girder-strain
    section: mid
    column: Girder(1)
    unit: microstrain
    elastic_modulus_gpa: 210
    temperature: {sensor: steel-temperature, microstrain_per_degc: 3}
    corrects: [mid, cover-plate] # their stresses follow the ratio of this gauge to the model
  - id: cross-beam-strain
    section: cross-beam
    column: Girder(2)
    unit: microstrain
    elastic_modulus_gpa: 210
    range: [-3000, 3000]
    replaces_model: true # the cross-beam's damage comes from this gauge alone
  - {id: steel-temperature, kind: temperature, column: SteelT, unit: degC, alert_above: 60}
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 500000}
costs:
  currency: EUR
  initial: 900000
  maintenance_per_year: 9000
  inspection_per_year: 2500
  failure: 990000
  repair: 99000
  discount_rate: 0.02
