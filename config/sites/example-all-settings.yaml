# A site's settings. The file's name is the site's id, as a bridge's lanes give it.
# A site needs no file, and every key is optional. See docs/vehicle-formats.md.

timezone: Europe/Rome     # of times with no offset; default: the bridge's
max_gap_hours: 6          # a run of empty hours up to this long still counts as monitored
silent_after_hours: 6     # how long the site may send nothing before it is reported
# format: mon             # default: recognised from each file's content
# token_env: NORTH_TOKEN  # the environment variable that holds this site's own write token

limits:                   # these are the defaults
  reject_above_axles: 40
  reject_axle_above_kn: 500
  reject_spacing_above_m: 30
  reject_gross_mismatch_share: 0.1
  flag_axle_above_kn: 250
  flag_spacing_below_m: 0.6
  flag_speed_below_kmh: 15
  flag_speed_above_kmh: 160

# Loads are multiplied by the factor when they are assessed. The stored records never change.
calibrations:
  - {factor: 0.96, from: 2024-03-01, until: 2024-09-12T14:00, lane: 1}
  - {factor: 1.02, from: 2024-09-12T14:00}

# Every UTC hour that such a period touches counts as unmonitored.
exclusions:
  - {from: 2024-06-10, until: 2024-06-15, note: Resurfacing}

# A finding about the records that is known to be real, and so is not corrected. See docs/data-quality.md.
confirmations:
  - {kind: lane-outage, lane: 1, from: 2024-07-01, until: 2024-07-20, note: Closed with a diversion}
