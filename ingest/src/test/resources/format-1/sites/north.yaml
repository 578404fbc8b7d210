calibrations: [{factor: 1.04, from: 2000-01-01T00:00:00Z, lane: 2}]
exclusions: [{from: 2024-06-10T00:00Z, until: 2024-06-15T00:00Z, note: Resurfacing}]
