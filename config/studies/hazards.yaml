# Earthquake and scour at one bridge: the sum over hazards in Eq. 1 of Sacconi et al. (2021).
#   ./spanwatch reliability config/studies/hazards.yaml --report hazards.html
# Both curves and all costs are made up.
model: hazards
name: Earthquake and scour
lifetime_years: 100
costs: {currency: EUR, discount_rate: 0.05}

hazards:
  - id: earthquake
    intensity: SA(1.0)
    unit: g
    curve: {file: hazard-curve.csv}
    # From USGS or OpenQuake:   curve: {file: SA1P0-total.csv, site: Seattle WA}
    # With a Hazus table:       hazus: {file: fragility.csv, id: HWB.GS.5}
    # The states then take only an id and a cost.
    damage_states:             # from the lightest; a cost is the whole cost of that state
      - {id: slight, median: 0.25, dispersion: 0.6, cost: 120000}
      - {id: moderate, median: 0.35, dispersion: 0.6, cost: 330000}
      - {id: extensive, median: 0.45, dispersion: 0.6, cost: 1000000}
      - {id: complete, median: 0.70, dispersion: 0.6, cost: 4500000}

  - id: scour
    intensity: river flow
    unit: m3/s
    curve:
      - {level: 200, return_period_years: 2}
      - {level: 500, return_period_years: 20}
      - {level: 900, return_period_years: 200}
      - {level: 1500, return_period_years: 2000}
      - {level: 4000, return_period_years: 500000}
    # The median scour depth in m is a * level^b. With a demand, the medians below are depths too.
    demand: {a: 0.05, b: 0.6, dispersion: 0.2}
    damage_states:
      - {id: footing-exposed, median: 3.0, dispersion: 0.15, cost: 150000}
      - {id: pier-lost, median: 5.0, dispersion: 0.2, cost: 3000000}
