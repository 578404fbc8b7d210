# Shear and flexure of a reinforced-concrete girder, as in Figures 4 to 11 of Shuaibu et al. (2023).
#   ./spanwatch reliability config/studies/shuaibu.yaml --report shuaibu.html
model: shuaibu
name: A concrete girder under the 780 kN truck

# Each of these three is a number, a list or a range.
span_m: {from: 10, to: 19, step: 1}
depth_mm: [1000, 1100, 1200, 1300]     # the effective depth
concrete_mpa: [30, 35, 40, 50]

width_mm: 400
dead_kn_per_m: 38                      # their Eq. 4, which holds a load factor of 1.35
target_beta: 3.8

# This is the default truck. The lane load of their Eqs. 6 to 8 is added to it.
truck:
  axle_loads_kn: [90, 120, 120, 150, 150, 150]
  axle_spacings_m: [3.2, 1.35, 6.85, 1.35, 1.35]
