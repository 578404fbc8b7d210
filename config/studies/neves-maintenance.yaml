# The second example of Neves et al. (2004): five ways to keep beta above 3 for 50 years.
#   ./spanwatch maintenance config/studies/neves-maintenance.yaml --report neves.html
name: Neves et al. (2004), Table 6
profile:
  beta0: 7                # when new; no action raises beta above it
  initiation_years: 0     # beta holds still for this long
  rate_per_year: 0.16     # and then falls at this rate
  target_beta: 3
  horizon_years: 50
# An action costs fixed + improvement x (rise in beta)^q1 + delay x (fall prevented)^q2.
cost: {fixed: 50, improvement: 50, delay: 50, q1: 1.5, q2: 1.5, discount_rate: 0.06}
scenarios:
  - {id: A1, first_year: 25, every_years: 25, improvement: 3.52, delay_years: 3}
  - {id: B1, first_year: 25, every_years: 13, improvement: 1.6, delay_years: 3}
  - {id: C1, first_year: 25, every_years: 9, improvement: 0.96, delay_years: 3}
  - {id: D1, first_year: 25, every_years: 7, improvement: 0.64, delay_years: 3}
  - {id: E1, first_year: 25, every_years: 5, improvement: 0.32, delay_years: 3}
# What the search may use. Left out, it takes the scenarios' kinds of action, at any size.
search:
  least_interval_years: 2
  actions:
    - {max_improvement: 4, delay_years: 3}
