# Pitting of prestressing strand, after Frangopol and Han (2022).
#   ./spanwatch reliability config/studies/frangopol-han-prestressed.yaml --report prestressed.html
# The loads, the strand's diameter and the age are those of bridge B2. Its section, strands and number
# of girders are assumed, as in chester-county.yaml.
# The cost of failure is 1.4 times its superstructure's, plus 113 days of detours.
model: frangopol-han
name: Six pretensioned girders under chloride attack
lifetime_years: 45

bridge:
  girders: 6
  adjacent: 2
  correlation: III
  prestressed:
    flange: {width_mm: 2300, thickness_mm: 200}
    web_width_mm: 200
    strand_depth_mm: 1750
    strands: 43
    exposed_strands: 14             # the bottom row; without this key, all of them pit
    strand_diameter_mm: 12.7
    cover_mm: 45
  loads:
    flexure:
      concrete_knm: 3414.16
      wearing_surface_knm: 365.19
      miscellaneous_knm: 270.16
      live_knm: 2759.64
      distribution_factor: 0.750

schedule: {age_years: 26}

costs: {currency: USD, failure: 2.25e6, discount_rate: 0.02}
