# A weigh-in-motion site, named by its file. Every key is optional.

# timezone: Europe/Rome # of records whose time has no offset; else the bridge's
max_gap_hours: 6 # a longer run of empty hours is an outage, not an empty road
silent_after_hours: 6 # a live site that sends nothing for this long raises an alert

# Corrections change the results, never the stored records.
# calibrations:
#   - {factor: 1.04, from: 2024-03-01T00:00Z, lane: 1}
# exclusions:
#   - {from: 2024-06-03T00:00Z, until: 2024-06-08T00:00Z, note: resurfacing}
# confirmations: # findings that are real, and no fault of the recorder
#   - {kind: daily-gap, from: 2024-01-01T00:00Z, note: night ban}
