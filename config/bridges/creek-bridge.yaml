# A corroding steel span, checked for overload and earthquake as well as fatigue. All figures are made up.
id: creek-bridge
name: Creek bridge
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
    detail: EN 80
    strength:                       # from the material and the load along the girder
      yield_mpa: {distribution: lognormal, mean: 380, cov: 0.07}
      dead_kn_per_m: {distribution: normal, mean: 22, cov: 0.08}
    degradation: {failure_years: 200}
    strengthening: {cost: 180000, resistance_factor: 1.3}   # cover plates
  - id: west-bearing
    x_m: 0
    effect: shear
    shear_area_m2: 0.012
    detail: EN shear 100
    strength:                       # or from a resistance and a dead load effect of your own
      limit_state: positive-shear
      resistance_kn: {distribution: normal, mean: 1900, cov: 0.08}
      dead_kn: {distribution: normal, mean: 264, cov: 0.08}
    degradation: {failure_years: 110}   # under a leaking joint
    strengthening: {cost: 40000, resistance_factor: 1.4}    # a new, heavier girder end
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 125000}
reliability:                        # these are the defaults
  target_beta: 4.7                  # for one year
  design_load: LM1                  # or HL-93
  min_days: 30
  min_hours_per_day: 20
  dynamic_factor: 1.1
  side_by_side_factor: 1            # above 1 to allow for what the records cannot show, such as queues
  model_cov: 0.1
hazards:
  - id: earthquake
    intensity: SA(1.0)
    unit: g
    curve:                          # or {file: ..., site: ...}, from USGS or OpenQuake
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
