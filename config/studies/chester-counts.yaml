# The Chester County network with its demand estimated from counts on the links, as Frangopol and
# Han (2022) did. The counts are their Table 8, and docs/network.md compares the result with theirs.
#   ./spanwatch network config/studies/chester-counts.yaml --report counts.html
name: Chester County, from counts on its links
currency: USD
links: chester/links.csv
counts: chester/counts.csv
# demand: an-old-survey.csv       # a first guess; without one, every pair of places starts alike
traffic_hours_per_day: 14
assignment: {model: logit, theta_per_min: 1}
user_costs: {car_per_h: 34.23, truck_per_h: 28.1185, car_per_km: 0.08, truck_per_km: 0.375}

bridges:
  - {id: B1, links: [L5, L6], rebuild_cost: 1195600}
  - {id: B2, links: [L13], rebuild_cost: 905800}
  - {id: B3, links: [L14], rebuild_cost: 905800}
  - {id: B4, links: [L8], rebuild_cost: 1023400}
  - {id: B5, links: [L15, L16], rebuild_cost: 953400}
  - {id: B6, links: [L11], rebuild_cost: 1552600}
  - {id: B7, links: [L12], rebuild_cost: 1552600}
  - {id: B8, links: [L17, L18], rebuild_cost: 581000}
  - {id: B9, links: [L21], rebuild_cost: 723800}
  - {id: B10, links: [L22], rebuild_cost: 659400}
