# Ten bridges in Chester County, Pennsylvania, after Frangopol and Han (2022).
#   ./spanwatch network config/studies/chester-county.yaml --report chester.html
# Traffic, costs, ages, steel sections and loads are theirs (Tables 1-3, 5, 7 and 9-11).
# docs/network.md lists what was inferred, such as web_faces: 1. Assumed here: each bridge's number
# of girders, B4's stiffeners, and the four concrete sections with their strands, sized roughly for
# AASHTO's Strength I. So the risks show the method, and not the state of these bridges.
name: Chester County, Pennsylvania
currency: USD
links: chester/links.csv
demand: chester/demand.csv
traffic_hours_per_day: 14         # a day's flow is set against this many hours of capacity
assignment: {model: deterministic}              # their Case I
# assignment: {model: logit, theta_per_min: 1}  # their Case II
user_costs: {car_per_h: 34.23, truck_per_h: 28.1185, car_per_km: 0.08, truck_per_km: 0.375}

life_cycle:
  horizon_years: 45
  discount_rate: 0.02
  service_life_years: 75
  repaint_every_years: 25
  resistance: unfitted            # or normal-fit, to compare with the report
programme:
  together: [[B2, B3], [B6, B7], [B9, B10]]     # twin bridges are replaced in the same year
  target_risk: 500000
  # yearly_budget: 2500000
  seed: 1

# rebuild_cost is the whole bridge after a failure; replacement_cost is the superstructure, planned.
bridges:
  - id: B1
    links: [L5, L6]
    age_years: 20
    rebuild_cost: 1195600
    replacement_cost: 854000
    a709_replacement_cost: 934000
    repaint_cost: 128100
    girders:
      girders: 27
      steel:
        web_faces: 1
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
  - id: B2
    links: [L13]
    age_years: 26
    rebuild_cost: 905800
    replacement_cost: 647000
    girders:
      girders: 6
      prestressed: {flange: {width_mm: 2300, thickness_mm: 200}, web_width_mm: 200, strand_depth_mm: 1750,
                    strands: 43, exposed_strands: 14, strand_diameter_mm: 12.7, cover_mm: 45}
      loads:
        flexure: {concrete_knm: 3414.16, wearing_surface_knm: 365.19, miscellaneous_knm: 270.16,
                  live_knm: 2759.64, distribution_factor: 0.75}
  - id: B3
    links: [L14]
    age_years: 26
    rebuild_cost: 905800
    replacement_cost: 647000
    girders:
      girders: 6
      prestressed: {flange: {width_mm: 2300, thickness_mm: 200}, web_width_mm: 200, strand_depth_mm: 1750,
                    strands: 41, exposed_strands: 14, strand_diameter_mm: 12.7, cover_mm: 45}
      loads:
        flexure: {concrete_knm: 3023.96, wearing_surface_knm: 383.43, miscellaneous_knm: 286.22,
                  live_knm: 2759.64, distribution_factor: 0.761}
  - id: B4
    links: [L8]
    age_years: 11
    rebuild_cost: 1023400
    replacement_cost: 731000
    a709_replacement_cost: 790000
    repaint_cost: 109650
    girders:
      girders: 5
      steel:
        web_faces: 1
        section:
          slab: {width_mm: 2133.6, thickness_mm: 203.2}
          top_flange: {width_mm: 406.4, thickness_mm: 28.6}
          web: {height_mm: 1295.4, thickness_mm: 9.5}
          bottom_flange: {width_mm: 457.2, thickness_mm: 50.8}
          stiffener_spacing_mm: 1300
      loads:
        flexure: {steel_knm: 408.13, concrete_knm: 1333.78, wearing_surface_knm: 400.14, miscellaneous_knm: 398.23,
                  live_knm: 3428.07, distribution_factor: 0.533}
        shear: {steel_kn: 50.48, concrete_kn: 165.02, wearing_surface_kn: 49.51, miscellaneous_kn: 49.28,
                live_kn: 442.93, distribution_factor: 0.882}
  - id: B5
    links: [L15, L16]
    age_years: 30
    rebuild_cost: 953400
    replacement_cost: 681000
    girders:
      girders: 11
      prestressed: {flange: {width_mm: 1220, thickness_mm: 200}, web_width_mm: 250, strand_depth_mm: 1000,
                    strands: 31, exposed_strands: 12, strand_diameter_mm: 11.11, cover_mm: 45}
      loads:
        flexure: {concrete_knm: 1288.06, wearing_surface_knm: 130.9, miscellaneous_knm: 107.65,
                  live_knm: 2785.34, distribution_factor: 0.146}
  - id: B6
    links: [L11]
    age_years: 22
    rebuild_cost: 1552600
    replacement_cost: 1109000
    a709_replacement_cost: 1195000
    repaint_cost: 166350
    girders: &twin
      girders: 6
      steel:
        web_faces: 1
        section:
          top_flange: {width_mm: 253.7, thickness_mm: 19.0}
          web: {height_mm: 683.5, thickness_mm: 12.4}
          bottom_flange: {width_mm: 253.7, thickness_mm: 19.0}
        support_section:
          top_flange: {width_mm: 253.7, thickness_mm: 28.5}
          web: {height_mm: 683.5, thickness_mm: 12.4}
          bottom_flange: {width_mm: 253.7, thickness_mm: 28.5}
      loads:
        flexure: {steel_knm: 26.96, concrete_knm: 93.4182, wearing_surface_knm: 26.39, miscellaneous_knm: 47.73,
                  live_knm: 560.46, distribution_factor: 0.611}
        shear: {steel_kn: 23.04, concrete_kn: 79.75, wearing_surface_kn: 22.51, miscellaneous_kn: 40.74,
                live_kn: 320.88, distribution_factor: 0.779}
  - id: B7
    links: [L12]
    age_years: 22
    rebuild_cost: 1552600
    replacement_cost: 1109000
    a709_replacement_cost: 1195000
    repaint_cost: 166350
    girders: *twin
  - id: B8
    links: [L17, L18]
    age_years: 20
    rebuild_cost: 581000
    replacement_cost: 415000
    girders:
      girders: 6
      prestressed: {flange: {width_mm: 2200, thickness_mm: 200}, web_width_mm: 250, strand_depth_mm: 1150,
                    strands: 37, exposed_strands: 14, strand_diameter_mm: 11.11, cover_mm: 45}
      loads:
        flexure: {concrete_knm: 954.64, wearing_surface_knm: 159.68, miscellaneous_knm: 306.68,
                  live_knm: 1410.83, distribution_factor: 0.701}
  - id: B9
    links: [L21]
    age_years: 22
    rebuild_cost: 723800
    replacement_cost: 517000
    a709_replacement_cost: 566000
    repaint_cost: 77550
    girders:
      girders: 7
      steel:
        web_faces: 1
        section:
          slab: {width_mm: 2209.8, thickness_mm: 203.2}
          top_flange: {width_mm: 253.1, thickness_mm: 16.2}
          web: {height_mm: 645.6, thickness_mm: 11.8}
          bottom_flange: {width_mm: 253.1, thickness_mm: 16.2}
          cover_plate: {width_mm: 355.6, thickness_mm: 22.2}
      loads:
        flexure: {steel_knm: 97.07, concrete_knm: 303.32, wearing_surface_knm: 91.21, miscellaneous_knm: 212.95,
                  live_knm: 1100.82, distribution_factor: 0.569}
        shear: {steel_kn: 25.62, concrete_kn: 80.11, wearing_surface_kn: 24.06, miscellaneous_kn: 56.22,
                live_kn: 330.75, distribution_factor: 0.895}
  - id: B10
    links: [L22]
    age_years: 22
    rebuild_cost: 659400
    replacement_cost: 471000
    a709_replacement_cost: 516000
    repaint_cost: 70650
    girders:
      girders: 7
      steel:
        web_faces: 1
        section:
          slab: {width_mm: 1930.4, thickness_mm: 203.2}
          top_flange: {width_mm: 253.1, thickness_mm: 16.2}
          web: {height_mm: 645.6, thickness_mm: 11.8}
          bottom_flange: {width_mm: 253.1, thickness_mm: 16.2}
          cover_plate: {width_mm: 355.6, thickness_mm: 15.9}
      loads:
        flexure: {steel_knm: 86.61, concrete_knm: 264.83, wearing_surface_knm: 79.49, miscellaneous_knm: 186.17,
                  live_knm: 1100.82, distribution_factor: 0.513}
        shear: {steel_kn: 22.86, concrete_kn: 69.92, wearing_surface_kn: 20.99, miscellaneous_kn: 49.15,
                live_kn: 330.75, distribution_factor: 0.817}
