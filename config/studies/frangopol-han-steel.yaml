# A corroding steel bridge, after Frangopol and Han (2022).
#   ./spanwatch reliability config/studies/frangopol-han-steel.yaml --report steel.html
# The report does not give the section of its four-girder Montgomery County bridge. This study takes
# the section and loads of bridge B1 (Tables 3 and 5), with the Montgomery County life and costs.
model: frangopol-han
name: Four steel girders, repainted every 25 years
lifetime_years: 75

bridge:
  girders: 4
  resistance: normal-fit            # as in the report; plan on the default, which is unfitted
  steel:
    section:
      slab: {width_mm: 1397, thickness_mm: 203.2}   # leave it out for a non-composite girder
      top_flange: {width_mm: 228.2, thickness_mm: 17.3}
      web: {height_mm: 572.4, thickness_mm: 11.2}
      bottom_flange: {width_mm: 228.2, thickness_mm: 17.3}
    # These are the defaults. All but the last come from Table 4.
    yield_mpa: {distribution: normal, mean: 238.7, cov: 0.065}
    concrete_mpa: {distribution: normal, mean: 23.37, cov: 0.18}
    corrosion_mm_per_year: {distribution: exponential, mean: 0.067}
    coating_life_years: {distribution: lognormal, mean: 15.4, cov: 0.344}
    web_faces: 2
  loads:
    flexure:
      steel_knm: 25.75
      concrete_knm: 75.61
      wearing_surface_knm: 22.62
      miscellaneous_knm: 14.03
      live_knm: 566.91              # one lane of HL-93; or leave it out and give loads.span_m
      distribution_factor: 0.468
    shear:
      steel_kn: 4.98
      concrete_kn: 31.76
      wearing_surface_kn: 5.92
      miscellaneous_kn: 5.56
      live_kn: 268.84
      distribution_factor: 0.565

schedule:
  steel: carbon                     # or A709-50CR, which is never painted
  repaint_every_years: 25
  replacements:
    - {year: 40, girders: [2, 3], steel: A709-50CR}
    - {year: 50, girders: [1, 4], steel: A709-50CR}

sweep:
  correlation: [I, II, III]         # of strength and of corrosion: 0.9 and 0.9; 0.1 and 0.1; 0.9 and 0.1
  adjacent: [1, 2, 3]               # system Models I, II and III

costs: {currency: USD, failure: 6.90e7, discount_rate: 0.02}
