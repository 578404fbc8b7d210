lifetime_years: 20
costs: {currency: USD, replacement: 1, failure: 1, discount_rate: 0}
rules: {earliest_year: 1, latest_year: 10}
search: {seed: 1}
girders:
  girders: 3
  resistance: normal-fit
  steel:
    section: {top_flange: &flange {width_mm: 400, thickness_mm: 25}, web: {height_mm: 1200, thickness_mm: 12}, bottom_flange: *flange}
  loads: {flexure: {concrete_knm: 900, live_knm: 900, distribution_factor: 0.6}}
