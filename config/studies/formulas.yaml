# Limit states typed as formulas: two corroding hangers under one load.
#   ./spanwatch reliability config/studies/formulas.yaml --report formulas.html
# The figures are made up. A formula has no units of its own, so keep them consistent.
name: Two corroding hangers

parameters:                  # named constants; each may use the swept ones and those above it
  area_mm2: pi * diameter_mm^2 / 4

sweep:                       # every combination is solved; the last runs across the charts
  diameter_mm: [40, 45]
  year: {from: 0, to: 100, step: 20}

variables:                   # normal, lognormal, gumbel, uniform, triangular or exponential
  left_mpa: {distribution: lognormal, mean: 400, cov: 0.07}
  right_mpa: {distribution: lognormal, mean: 400, cov: 0.07}
  loss_per_year: {distribution: triangular, min: 0, mode: 0.001, max: 0.004}
  dead_kn: {distribution: normal, mean: 150, sd: 12}
  traffic_kn: {distribution: gumbel, mean: 100 * 1.002^year, cov: 0.18}

correlations:
  - {between: [left_mpa, right_mpa], rho: 0.6}

limit_states:                # failure is where a formula is negative
  left: area_mm2 * (1 - loss_per_year * year) * left_mpa / 1000 - dead_kn - traffic_kn
  right: area_mm2 * (1 - loss_per_year * year) * right_mpa / 1000 - dead_kn - 0.9 * traffic_kn

system: series               # or parallel, or {adjacent: 2}

sampling: {seed: 1, target_cov: 0.02}
