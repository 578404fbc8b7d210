# Repainting and girder replacement, after Frangopol and Han (2022).
#   ./spanwatch maintenance config/studies/girder-replacement.yaml --report girders.html
# The life, the rules and the costs are those of their Montgomery County bridge. Its section is not
# published, so this study takes the section and loads of their bridge B1 (Tables 3 and 5).
name: Four steel girders, in carbon steel or A709-50CR
lifetime_years: 75
repaint_every_years: 25           # carbon steel only; a replacement restarts the cycle

girders:                          # as 'bridge' in frangopol-han-steel.yaml
  girders: 4
  adjacent: 2                     # system Model II
  correlation: III
  resistance: unfitted            # the default; normal-fit is the report's, for comparison
  steel:
    section:
      slab: {width_mm: 1397, thickness_mm: 203.2}
      top_flange: {width_mm: 228.2, thickness_mm: 17.3}
      web: {height_mm: 572.4, thickness_mm: 11.2}
      bottom_flange: {width_mm: 228.2, thickness_mm: 17.3}
  loads:
    flexure: {steel_knm: 25.75, concrete_knm: 75.61, wearing_surface_knm: 22.62, miscellaneous_knm: 14.03,
              live_knm: 566.91, distribution_factor: 0.468}
    shear: {steel_kn: 4.98, concrete_kn: 31.76, wearing_surface_kn: 5.92, miscellaneous_kn: 5.56,
            live_kn: 268.84, distribution_factor: 0.565}

costs:
  currency: USD
  replacement: 802000             # all the girders, in carbon steel
  failure: 6.90e7
  discount_rate: 0.02
  # These are the defaults.
  initial: 601500                 # 75 % of a replacement
  partial_replacement_share: 0.8  # for the exterior girders, the interior ones, or one half
  repaint_per_girder: 30075       # 15 % of a girder's share
  a709_premiums: [0.079, 0.164, 0.579]

rules:                            # these are the defaults
  earliest_year: 10
  latest_year: 65
  least_interval_years: 10
  least_years_after_repaint: 15
  least_girder_beta: 3
  most_replacements: 3

search:
  objective: risk                 # or reliability, with target_beta
  target_risk: 2750
  seed: 1
