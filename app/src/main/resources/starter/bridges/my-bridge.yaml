# One file describes one bridge. The figures here are an example: put in your own.
id: my-bridge # appears in addresses and in InfluxDB
name: My bridge
opened: 1995-01-01 # damage adds up from this date
lifetime_years: 75
timezone: UTC # for dates, and for records whose time has no offset, such as Europe/Rome
# units: us # shows feet, kips and ksi. Keys take them too, as in spans_ft and section_modulus_in3

structure:
  spans_m: [22, 22] # one girder, continuous over pinned supports
  # relative_stiffness: [1, 1]

# Which weigh-in-motion records cross the bridge, and how much of each vehicle the girder carries.
# 'spanwatch inspect FILE' shows the lanes and directions that your records have.
lanes:
  - {site: my-site, lane: 1, girder_share: 0.7}
  - {site: my-site, lane: 2, girder_share: 0.4, heading: reverse} # enters at the far end
  # - {site: my-site, direction: 2, lane: 1, girder_share: 0.2}

# The fatigue details. A detail is EN 71, EN shear 80, AASHTO C or the like.
sections:
  - {id: span, x_m: 9, section_modulus_m3: 0.018, detail: EN 80}
  - {id: pier, x_m: 22, section_modulus_m3: 0.007, detail: EN 71}
  - {id: web, x_m: 22, effect: shear, shear_area_m2: 0.012, detail: EN shear 80}
  # - {id_prefix: S, from_m: 2, every_m: 4, section_modulus_m3: 0.024, detail: EN 80}

# Shown beside the measured result, and in its place until there is one. FLM4, FLM3 or AASHTO.
design_traffic: {model: FLM4, mix: medium-distance, vehicles_per_year: 50000}

fatigue: # these are the defaults
  dynamic_factor: 1.0
  repair_probability: 0.01 # a section is repaired, and its alert is critical, from here
  traffic_growth_per_year: 0

costs:
  currency: EUR
  initial: 900000
  maintenance_per_year: 9000
  inspection_per_year: 2500
  failure: 990000 # of one section
  repair: 99000 # of one section
  discount_rate: 0.02
  # inspection_per_section: {visual: 800, eddy-current: 3500} # with prices, inspections are planned
