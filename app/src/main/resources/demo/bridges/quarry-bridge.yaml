# A short span on the only road to a quarry and its village. All figures are made up.
id: quarry-bridge
name: Quarry road bridge
simulated: true
opened: 1992-01-01
lifetime_years: 100
timezone: UTC
structure:
  spans_m: [20]
lanes:
  - {site: quarry, lane: 1, girder_share: 0.7}
sections:
  - {id: cover-plate, x_m: 5, section_modulus_m3: 0.0128, detail: EN 71}
  - {id: midspan, x_m: 10, section_modulus_m3: 0.016, detail: EN 80}
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 100000}
costs:
  currency: EUR
  initial: 600000
  maintenance_per_year: 6000
  inspection_per_year: 2000
  failure: 700000
  repair: 70000
  discount_rate: 0.05
  inspection_per_section: {visual: 800, magnetic-particle: 3500, ultrasonic: 5000}
