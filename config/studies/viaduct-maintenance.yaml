# A maintenance plan on a bridge's own fatigue assessment.
#   ./spanwatch maintenance config/studies/viaduct-maintenance.yaml --report viaduct-plan.html
name: Keeping the viaduct's worst detail above its target
profile:
  bridge: ../bridges/viaduct.yaml
  as_of: 2025-01-01               # year 0 of the plan
  # This uses design traffic. For measured traffic, give the files in place of as_of:
  #   traffic: [north-2025.csv]
  # or what 'assess --json' or the service's /api/v1/bridges/viaduct/assessment gave:
  #   assessment: viaduct.json
  target_beta: 2.33               # a probability of 1 %; the default is the bridge's repair_probability
  horizon_years: 50
# Assumed, so that bringing the detail back to new costs about as much as the bridge file's repair.
cost: {fixed: 100000, improvement: 35000, delay: 35000, q1: 1.5, q2: 1.5, discount_rate: 0.05}
scenarios:
  - {id: renew, first_year: 0, every_years: 10, improvement: 7}
  - {id: patch, first_year: 0, every_years: 6, improvement: 2.1}
