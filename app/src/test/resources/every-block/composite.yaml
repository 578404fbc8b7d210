model: venanzi
lifetime_years: 5
degradation: {id: own, bar_area: {failure_years: 150}, material: {failure_years: 150}}
costs: {currency: EUR, discount_rate: 0}
alternatives:
  - id: A
    deck:
      width_m: 10
      carriageway: {from_m: 1, to_m: 9}
      slab: {thickness_mm: 300, top_bars_mm2_per_m: 2000, bottom_bars_mm2_per_m: 2000, top_cover_mm: 40, bottom_cover_mm: 40}
      surfacing_mm: 100
      surfacing_kn_per_m2: 2
    girders:
      spans_m: [30]
      positions_m: [2.5, 7.5]
      span_section: {top_flange: &flange {width_mm: 600, thickness_mm: 40}, web: {height_mm: 1800, thickness_mm: 16}, bottom_flange: *flange}
    materials: {concrete_mpa: {distribution: normal, mean: 40, sd: 5}}
    initial_cost: {deck: 1, girders: 1}
