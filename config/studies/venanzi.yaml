# Two designs of a 550 m composite viaduct, after Venanzi et al. (2019).
#   ./spanwatch reliability config/studies/venanzi.yaml --report venanzi.html
# From the paper: the length, the widths, the slabs' thickness and cover, the radius, the strengths
# and the costs. Assumed, because it does not publish them: the spans, the girders, the bars, the
# dead loads, wind and temperature. So its tables can be followed in trend only.
model: venanzi
name: Box girders against twin I-girders
lifetime_years: 120

# DM1 to DM5, none, or your own:
#   {id: coastal, bar_area: {failure_years: 90}, material: {failure_years: 200, omega: 0.75, rho: 1.5}}
degradation: DM2
sweep:
  degradation: [DM1, DM2, DM3, DM4, DM5]

stations: {deck_every_m: 0.25, girder_every_m: 5}

costs:
  currency: EUR
  discount_rate: 0.05
  # Eq. 17 prices a repair at 1.1 times the initial cost: of the 2 m or 12 m that is repaired
  # (reference-length, the default), or of the whole deck or all the girders (whole-member).
  repair_basis: reference-length

alternatives:
  - id: boxes
    initial_cost: {deck: 829454, girders: 5573755}
    deck: &deck                      # positions are measured from the left edge
      width_m: 12.55
      carriageway: {from_m: 0.5, to_m: 10.25}
      footways: [{from_m: 10.75, to_m: 12.55}]
      surfacing_mm: 100
      surfacing_kn_per_m2: 3
      line_loads:                    # two guard rails and a parapet
        - {at_m: 0.25, kn_per_m: 1.5}
        - {at_m: 10.5, kn_per_m: 1.5}
        - {at_m: 12.45, kn_per_m: 1}
      slab: {thickness_mm: 300, top_bars_mm2_per_m: 2010, bottom_bars_mm2_per_m: 1570,
             top_cover_mm: 40, bottom_cover_mm: 10}
    girders:
      spans_m: [45, 57.5, 57.5, 57.5, 57.5, 57.5, 57.5, 57.5, 57.5, 45]
      positions_m: [3.275, 9.275]
      box_width_m: 2.8               # a box has two top flanges and two webs of the size given
      span_section:
        top_flange: {width_mm: 500, thickness_mm: 30}
        web: {height_mm: 2400, thickness_mm: 14}
        bottom_flange: {width_mm: 2900, thickness_mm: 22}
        slab_bars_mm2: 12000
      pier_section:                  # for a fifth of each span next to a pier
        top_flange: {width_mm: 700, thickness_mm: 60}
        web: {height_mm: 2400, thickness_mm: 20}
        bottom_flange: {width_mm: 2900, thickness_mm: 40}
        slab_bars_mm2: 25000
    actions: &actions
      wind_kn_per_m: 12
      lever_m: 1.5                   # of the wind and the centrifugal force
      radius_m: 545
      thermal_gradient_c: 10

  - id: i-girders
    initial_cost: {deck: 1227523, girders: 4084801}
    deck:
      <<: *deck
      slab: {thickness_mm: 260, top_bars_mm2_per_m: 2260, bottom_bars_mm2_per_m: 3540,
             top_cover_mm: 40, bottom_cover_mm: 10}
      zones:                         # haunches and more bars over the girders
        - {from_m: 1.0, to_m: 4.75, slab: {thickness_mm: 380, top_bars_mm2_per_m: 3140}}
        - {from_m: 7.8, to_m: 11.55, slab: {thickness_mm: 380, top_bars_mm2_per_m: 3140}}
    girders:
      spans_m: [43, 58, 58, 58, 58, 58, 58, 58, 58, 43]
      positions_m: [3.275, 9.275]
      span_section:
        top_flange: {width_mm: 800, thickness_mm: 35}
        web: {height_mm: 2600, thickness_mm: 18}
        bottom_flange: {width_mm: 1100, thickness_mm: 55}
        slab_bars_mm2: 12000
      pier_section:
        top_flange: {width_mm: 1000, thickness_mm: 70}
        web: {height_mm: 2600, thickness_mm: 24}
        bottom_flange: {width_mm: 1200, thickness_mm: 85}
        slab_bars_mm2: 25000
    actions: *actions
