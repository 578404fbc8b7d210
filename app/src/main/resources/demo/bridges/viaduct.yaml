# The viaduct of config/bridges, on a busy motorway.
id: viaduct
name: Ten-span composite viaduct
simulated: true
opened: 2005-01-01
lifetime_years: 100
timezone: UTC
structure:
  spans_m: [45, 60, 60, 60, 60, 60, 60, 60, 60, 45]
lanes:
  - {site: north, lane: 1, girder_share: 0.8}
  - {site: north, lane: 2, heading: reverse, girder_share: 0.45}
sections:
  - {id_prefix: S, from_m: 5, every_m: 10, section_modulus_m3: 0.065, detail: EN 100}
design_traffic: {model: FLM4, mix: long-distance, vehicles_per_year: 2000000}
costs:
  currency: EUR
  initial: 4084801
  maintenance_per_year: 40848.01
  inspection_per_year: 11439.65
  failure: 4493281.10
  repair: 449328.11
  discount_rate: 0.05
