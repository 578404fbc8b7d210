# The keys of each kind of YAML file, from which Schemas makes the JSON Schemas. SchemasTest holds them to the readers,
# which alone judge ranges and how keys go together.
#
# A key that ends in ! is required. US keys are added by themselves. A value is a block of keys, or "SHAPE; description".
# A shape is number, whole, text, flag, the name of an entry of this file, "list of SHAPE", "map of SHAPE" with keys of
# the user's choice, "one of a/b", a text "such as a/b", or several of these joined by "or".

bridge:
  id!: text; Results are stored under it.
  name: text; Shown to people.
  simulated: flag; Marks every result as resting on simulated traffic.
  opened!: text; The date from which damage adds up, as 2005-01-31.
  lifetime_years!: whole; The horizon of the forecast and the cost.
  timezone: zone; For dates, and for records whose time has no offset.
  units: one of metric/us; In which results are shown.
  structure!:
    spans_m!: number or list of number; The spans of one girder, continuous over pinned supports.
    relative_stiffness: list of number; EI of each span. Only the ratios matter.
  lanes!: list of lane; Which records cross the bridge. Design traffic runs in the first.
  sections!: list of section; The fatigue details, singly or in rows.
  design_traffic!:
    model!: one of FLM4/FLM3/AASHTO
    mix: one of long-distance/medium-distance/local; For FLM4.
    vehicles_per_year!: number; In the first lane.
  fatigue:
    dynamic_factor: number; Multiplies every load effect.
    damage_cov: number; The scatter of Miner's sum.
    critical_damage_cov: number; The scatter of the damage at failure.
    gvw_bin_kn: number; The width of a weight bin.
    repair_probability: number; A section is repaired when it reaches this.
    min_monitored_hours: number; With fewer, the result is provisional.
    traffic_growth_per_year: number; The growth of the yearly damage from today, as a fraction.
    past_growth_per_year: number; Its growth up to the first records, as a fraction.
    cost_probability: one of whole/binned
    failure_charge: one of cumulative/increase
    traffic_estimate: one of corrected/as-recorded; Whether the recorders' faults are corrected.
    inspection_methods: list of inspection-method; Your own curves of detection.
  costs!:
    currency!: text
    initial!: number
    maintenance_per_year!: number
    inspection_per_year!: number
    failure!: number; Of one section.
    repair!: number; Of one section.
    discount_rate!: rate
    inspection_per_section: map of number; The price of each method.
  alerts:
    warning_probability: number
    repair_within_years: number; 0 turns the alert off.
    overweight_gross_kn: number
    overweight_axle_kn: number
    drift_share: number
  reliability:
    target_beta: number; For one year.
    design_load: one of LM1/HL-93
    min_days: whole
    min_hours_per_day: whole
    dynamic_factor: number
    side_by_side_factor: number
    model_cov: number
  hazards: list of hazard
  sensors: list of sensor
  partial_factors: partial-factors
  simultaneous_vehicles: flag or scales; Adds up the effects of vehicles that cross together.
scales: {scale_at_m: map of number; Where each site's scale lies along the bridge.}
partial-factors: {gamma_ff: number; On the stress ranges., gamma_mf: number; On the strength.}
inspection-method: {name!: text, size!: one of depth/length, x0_mm!: number, b!: number}
lane:
  site!: text; The weigh-in-motion site.
  lane!: whole; The recorder's lane number.
  direction: whole; The recorder's direction code.
  heading: one of forward/reverse; In reverse, vehicles enter at the far end.
  girder_share!: number; The part of a vehicle's effect that the girder carries.
section:
  id: text; Repairs are recorded against it.
  x_m: number; The distance from the start.
  id_prefix: text; For a row of sections, which are numbered from 1.
  from_m: number; Where a row starts.
  every_m: number; Makes a row of sections.
  to_m: number; Where a row stops.
  effect: one of moment/shear
  side: one of past/before; For shear on a support.
  section_modulus_m3: number; Stress is the moment over this.
  shear_area_m2: number; Stress is the shear over this.
  detail!: such as EN 71/EN 80/EN shear 80/AASHTO C/AASHTO E' or s-n-curve
  critical_depth_mm: number; The depth at which a crack is a failure.
  strength: strength or list of strength
  degradation: {failure_years!: number, omega: number, rho: number, since: text; A date.}
  strengthening: {cost!: number, resistance_factor!: number; Multiplies the resistance.}
  partial_factors: partial-factors
  influence_lines: list of influence-line; Tabulated lines, in place of the beam's.
s-n-curve:
  name: text
  range_mpa!: number
  cycles!: number
  slope!: number
  knees: list of knee
  cut_off_cycles: number
knee: {cycles!: number, slope!: number}
influence-line:
  site: text
  lane!: whole
  direction: whole
  file: path
  column: text
  decimal_mark: decimal-mark
  points: list of list of number; Pairs of position and ordinate.
  unit!: one of knm-per-kn/kn-per-kn/mpa-per-kn/kip-ft-per-kip/kip-per-kip/ksi-per-kip
  position_unit: such as m/mm/ft/in
strength:
  limit_state: one of sagging/hogging/positive-shear/negative-shear
  resistance_knm: variable
  resistance_kn: variable
  yield_mpa: variable
  dead_knm: variable
  dead_kn: variable
  dead_kn_per_m: variable
  target_beta: number
  failure_cost: number
hazard:
  id!: text
  intensity!: such as PGA/SA(1.0)
  unit!: text
  curve!: list of hazard-point or hazard-file
  hazus: {file!: path, id!: text, decimal_mark: decimal-mark}
  demand: {a!: number, b!: number, dispersion!: number}
  damage_states!: list of damage-state
hazard-point: {level!: number, annual_rate: number, return_period_years: number}
hazard-file: {file!: path, site: text or list of number; A name or a longitude and a latitude., decimal_mark: decimal-mark}
damage-state: {id!: text, median: number, dispersion: number, cost!: number}
sensor:
  id!: text
  kind: one of strain/temperature/acceleration/displacement/other
  unit!: such as microstrain/strain/MPa/counts/degC
  section: text
  column: text; Its name in the logger's files.
  timezone: zone
  start: time; For files whose times count from zero.
  date_order: date-order
  decimal_mark: decimal-mark
  date_pattern: text
  delimiter: delimiter
  encoding: encoding
  header: list of text; The column names of a file that has none.
  time_column: text or time-columns
  time_unit: text
  rate_hz: number; For files with no times.
  missing_values: list of number
  range: list of number; The lowest and the highest value, in the sensor's unit.
  stuck_after_s: number
  silent_after_s: number
  max_gap_s: number
  reorder_s: number
  alert_above: number
  alert_below: number
  exclusions: list of exclusion
  elastic_modulus_gpa: number
  microstrain_per_count: number
  gate_mpa: number
  residue_cap: whole
  spike_mpa: number
  drop_spikes: flag
  temperature: {sensor!: text, microstrain_per_degc!: number}
  corrects: such as all or list of text; The sections that its ratio to the model corrects.
  replaces_model: flag; Its section rests on its cycles alone.
  min_hours: number
  compare_from: time
  change_share: number
  confirmations: list of gauge-confirmation
gauge-confirmation: {kind!: finding, from!: time, until: time, note: text}
time-columns: &time-columns
  {timestamp: text, date: text, time: text, year: text, month: text, day: text, hour: text, minute: text, second: text,
   hundredths: text, millisecond: text}

site:
  id: text; The file's name by default.
  timezone: zone; Of times that have no offset.
  format: such as table/json/tmg/tmg-pipe/tmg-2001/castor/bedit/ditis/mon/siwim
  stations: list of text; The TMG stations to take.
  table:
    columns:
      <<: *time-columns
      site: text
      lane: text
      direction: text
      speed: text
      gross_weight: text
      axle_count: text
      axle_loads: text or list of text; With {n} for the axle's number. Several are added up.
      axle_spacings: text; With {n} for the axle's number.
      time_resolution_s: text
      occurrence: text
      hour_note: text
    units: {speed: text, gross_weight: text, axle_loads: text, axle_spacings: text}
    ignore: list of text
    header: list of text; The column names of a file that has none.
    records: text; The JSON key under which the vehicles are listed.
    lane: whole; For a table with no lane column.
    lane_codes: map of whole
    direction_codes: map of whole
    time_resolution_s: number
    encoding: encoding
    delimiter: delimiter
    decimal_mark: decimal-mark
    date_order: date-order
    date_pattern: text
  limits:
    reject_above_axles: whole
    reject_axle_above_kn: number
    reject_spacing_above_m: number
    reject_gross_mismatch_share: number
    flag_axle_above_kn: number
    flag_spacing_below_m: number
    flag_speed_below_kmh: number
    flag_speed_above_kmh: number
  calibrations: list of calibration; Factors on the recorded loads.
  exclusions: list of exclusion; Periods to leave out.
  confirmations: list of confirmation; Findings that are real, and no fault of the recorder.
  max_gap_hours: whole; The longest run of empty hours that counts as monitored.
  silent_after_hours: number
  token_env: text; The environment variable that holds the site's own write token.
calibration: {factor!: number, from!: time, until: time, lane: whole, direction: whole}
exclusion: {from!: time, until!: time, note: text}
confirmation:
  kind!: finding
  lane: whole
  direction: whole
  from!: time
  until: time
  note: text
finding: one of lane-outage/low-count/near-repeats/stuck-clock/lane-unheard/daily-gap/many-rejects/implausible-weights/calibration-drift/clock-step/implausible-strain

settings:
  http:
    host: text; Any address but loopback needs SPANWATCH_WRITE_TOKEN.
    port: whole
    allowed_hosts: texts
    max_body_mb: whole
    tls_keystore: path
    tls_password: text
  kafka:
    bootstrap_servers: texts; Without them, the service runs its own broker.
    topic_prefix: text
    partitions: whole
    replication_factor: whole
    sample_retention_days: whole
    properties: map of text
    topic_config: map of text
  influxdb: {url: text, org: text, bucket: text, database: text, token: text, username: text, password: text}
  alerts: {webhook_url: texts, webhook_token: text, alertmanager_url: texts, alertmanager_token: text}
  feeds: {mqtt: list of mqtt-feed, folders: list of folder-feed}
  plan: {horizon_years: whole, network: path; A network study.}
  storage: {min_free_mb: whole}
mqtt-feed: {url!: text, client_id: text, username: text, password_env: text, ca_file: path, topics!: list of mqtt-topic}
mqtt-topic: {topic!: text, site: text, sensor: text}
folder-feed: {path!: path, site: text, sensor: text, files: text, poll_s: number, last_line_after_s: number}

field-data: list of field-entry
field-entry:
  id: text
  kind!: one of repair/inspection/strengthening
  date!: text
  section: texts
  sections: texts
  method: text
  result: text
  depth_mm: number
  resistance_factor: number; For a strengthening.
  cost: number
  note: text
  finding: text
  recorded_at: time
  withdrawn: {at!: time, note: text}

reliability: formula-study or composite-study or concrete-study or corrosion-study or hazard-study
formula-study:
  model: one of formulas
  name: text
  variables!: map of formula-variable
  parameters: map of text
  sweep: map of values
  limit_states!: map of text; Failure is where a formula is negative.
  correlations: list of correlation
  system: one of series/parallel or adjacent-system
  sampling: {seed: whole, target_cov: number, max_samples: whole}
formula-variable: text or formula-distribution
formula-distribution:
  {distribution!: family, mean: text, sd: text, cov: text, min: text, mode: text, max: text, rate: text, shape: text, scale: text}
correlation: {between!: list of text, rho!: text}
adjacent-system: {adjacent!: whole}
composite-study:
  model!: one of venanzi
  name: text
  lifetime_years!: whole
  degradation!: degradation-case
  sweep: {degradation: list of degradation-case}
  stations: {deck_every_m: number, girder_every_m: number}
  costs!: {currency!: text, discount_rate!: rate, repair_basis: one of reference-length/whole-member}
  alternatives!: list of alternative
degradation-case: such as DM1/DM2/DM3/DM4/DM5/none or own-degradation
own-degradation: {id!: text, bar_area!: degradation, material!: degradation}
degradation: {failure_years!: number, omega: number, rho: number}
alternative:
  id!: text
  deck!:
    width_m!: number
    carriageway!: strip
    footways: list of strip
    slab!: slab
    zones: list of deck-zone
    surfacing_mm!: number
    surfacing_kn_per_m2!: number
    line_loads: list of line-load
  girders!:
    spans_m!: list of number
    positions_m!: list of number
    box_width_m: number
    span_section!: composite-section
    pier_section: composite-section
    pier_zone: number
  actions: {wind_kn_per_m: number, lever_m: number, radius_m: number, thermal_gradient_c: number}
  materials: {bar_yield_mpa: variable, steel_yield_mpa: variable, concrete_mpa: variable}
  initial_cost!: {deck!: number, girders!: number}
strip: {from_m!: number, to_m!: number}
deck-zone: {from_m!: number, to_m!: number, slab!: slab}
line-load: {at_m!: number, kn_per_m!: number}
slab: {thickness_mm: number, top_bars_mm2_per_m: number, bottom_bars_mm2_per_m: number, top_cover_mm: number, bottom_cover_mm: number}
composite-section: {top_flange!: plate, web!: web, bottom_flange!: plate, slab_bars_mm2: number}
plate: {width_mm!: number, thickness_mm!: number}
web: {height_mm!: number, thickness_mm!: number}
concrete-study:
  model!: one of shuaibu
  name: text
  span_m!: values
  depth_mm!: values
  concrete_mpa!: values
  width_mm!: number
  dead_kn_per_m!: number
  truck: {axle_loads_kn!: list of number, axle_spacings_m!: list of number}
  target_beta: number
corrosion-study:
  model!: one of frangopol-han
  name: text
  bridge!: girders
  lifetime_years!: whole
  schedule: {steel: steel, age_years: whole, repaint_every_years: whole, replacements: list of replacement}
  sweep: {correlation: list of girder-correlation, adjacent: list of whole}
  costs!: {currency!: text, failure!: number, discount_rate!: rate}
replacement: {year!: whole, girders: list of whole, steel: steel}
steel: one of carbon/A709-50CR
resistance: one of unfitted/normal-fit
girder-correlation: one of I/II/III or own-correlation
own-correlation: {strength!: number, corrosion!: number}
girders:
  girders!: whole
  adjacent: whole; The bridge fails when this many neighbours do.
  correlation: girder-correlation
  resistance: resistance
  steel:
    section!: steel-section
    support_section: steel-section
    yield_mpa: variable
    concrete_mpa: variable
    corrosion_mm_per_year: variable
    coating_life_years: variable
    a709_50cr_rate_ratio: variable
    web_faces: whole
  prestressed:
    flange!: plate
    web_width_mm!: number
    strand_depth_mm!: number
    strands!: whole
    exposed_strands: whole
    strand_diameter_mm!: number
    cover_mm!: number
    tensile_mpa: variable
    concrete_mpa: variable
    surface_chloride_kg_per_m3: variable
    diffusion_mm2_per_year: variable
    current_ua_per_cm2: variable
  loads!:
    flexure:
      {steel_knm: number, concrete_knm!: number, wearing_surface_knm: number, miscellaneous_knm: number, live_knm: number,
       distribution_factor!: number}
    shear:
      {steel_kn: number, concrete_kn!: number, wearing_surface_kn: number, miscellaneous_kn: number, live_kn: number,
       distribution_factor!: number}
    span_m: number
    dynamic_allowance: variable
steel-section: {slab: plate, top_flange!: plate, web!: web, bottom_flange!: plate, cover_plate: plate, stiffener_spacing_mm: number}
hazard-study:
  model!: one of hazards
  name: text
  lifetime_years!: whole
  hazards!: list of hazard
  costs!: {currency!: text, discount_rate!: rate}

maintenance: profile-study or girder-study
profile-study:
  name: text
  profile!:
    beta0: number
    initiation_years: number
    rate_per_year: number
    target_beta: number
    horizon_years!: number
    bridge: path; Takes the profile from this bridge's assessment.
    assessment: path
    traffic: list of path
    site: text
    as_of: time
    section: text
  cost!: {fixed: number, improvement: number, delay: number, q1: number, q2: number, discount_rate!: rate}
  scenarios: list of scenario
  search: {actions: list of action, earliest_year: number, least_interval_years: number}
scenario:
  {id!: text, first_year!: number, every_years: number, improvement: number, delay_years: number, rate_reduction_per_year: number,
   effect_years: number}
action: {max_improvement: number, delay_years: number, rate_reduction_per_year: number, effect_years: number}
girder-study:
  name: text
  girders!: girders
  lifetime_years!: whole
  repaint_every_years: whole
  costs!:
    currency!: text
    replacement!: number
    initial: number
    partial_replacement_share: number
    repaint_per_girder: number
    failure!: number
    discount_rate!: rate
    a709_premiums: list of number
  rules:
    earliest_year: whole
    latest_year: whole
    least_interval_years: whole
    least_years_after_repaint: whole
    least_girder_beta: number
    most_replacements: whole
  search: {objective: one of risk/reliability, target_risk: number, target_beta: number, seed: whole, population: whole, generations: whole}

network:
  name: text
  currency: text
  links: path
  demand: path
  counts: path
  nodes: path
  table: {encoding: encoding, delimiter: delimiter, decimal_mark: decimal-mark}
  tntp:
    network!: path
    trips!: path
    time_unit: one of min/h/s
    length_unit: one of km/m/mi/ft
    periods_per_day: number
    truck_share: number
  traffic_hours_per_day: number
  assignment: {model: one of deterministic/logit, relative_gap: number, theta_per_min: number, paths_per_pair: whole}
  user_costs: {car_per_h!: number, truck_per_h!: number, car_per_km!: number, truck_per_km!: number, stranded_trip: number}
  bridges: list of network-bridge
  life_cycle: {horizon_years: whole, discount_rate: rate, service_life_years: whole, repaint_every_years: whole, resistance: resistance}
  programme:
    together: list of list of text
    yearly_budget: number
    target_risk: number
    seed: whole
    population: whole
    generations: whole
    front_points: whole
network-bridge:
  id!: text
  links!: list of text
  rebuild_cost: number
  deck: {length_m!: number, width_m!: number, cost_per_m2!: number}
  downtime_days: number
  age_years: whole
  profile: {beta0!: number, initiation_years: number, rate_per_year!: number}
  girders: girders
  replacement_cost: number
  a709_replacement_cost: number
  repaint_cost: number

# What several kinds of file share.
texts: text or list of text
path: text; Relative to this file.
time: text; An ISO date or time.
zone: text; A name such as UTC or Europe/Rome.
rate: number; A fraction, so 0.02 is 2 %.
decimal-mark: such as point/comma
date-order: such as day-first/month-first
delimiter: such as comma/semicolon/tab/pipe/blanks
encoding: such as UTF-8/windows-1250
values: number or list of number or range
range: {from!: number, to!: number, step!: number}
variable: number or distribution
family: one of normal/lognormal/gumbel/uniform/triangular/exponential/weibull
distribution:
  {distribution!: family, mean: number, sd: number, cov: number, min: number, mode: number, max: number, rate: number, shape: number,
   scale: number}
