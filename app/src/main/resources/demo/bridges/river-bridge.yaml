# An older three-span bridge on the busiest road of the network. All figures are made up.
id: river-bridge
name: River bridge
simulated: true
opened: 1984-01-01
lifetime_years: 100
timezone: UTC
structure:
  spans_m: [30, 40, 30]
lanes:
  - {site: river, lane: 1, girder_share: 0.6}
  - {site: river, lane: 2, heading: reverse, girder_share: 0.4}
sections:
  - {id: west-span, x_m: 13, section_modulus_m3: 0.0275, detail: EN 80}
  - {id: main-span, x_m: 50, section_modulus_m3: 0.027, detail: EN 80}
  - {id: east-span, x_m: 87, section_modulus_m3: 0.029, detail: EN 80}
design_traffic: {model: FLM4, mix: long-distance, vehicles_per_year: 400000}
costs:
  currency: EUR
  initial: 2200000
  maintenance_per_year: 22000
  inspection_per_year: 6000
  failure: 2400000
  repair: 180000
  discount_rate: 0.05
  inspection_per_section: {visual: 800, magnetic-particle: 3500, ultrasonic: 5000}
