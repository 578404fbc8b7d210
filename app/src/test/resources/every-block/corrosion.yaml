model: frangopol-han
lifetime_years: 5
costs: {currency: USD, failure: 1, discount_rate: 0}
bridge:
  girders: 4
  correlation: {strength: 0.5, corrosion: 0.5}
  steel:
    section: {top_flange: &flange {width_mm: 400, thickness_mm: 25}, web: {height_mm: 1200, thickness_mm: 12}, bottom_flange: *flange}
  loads: {span_m: 20, flexure: {concrete_knm: 900, distribution_factor: 0.6}, shear: {concrete_kn: 200, distribution_factor: 0.6}}
