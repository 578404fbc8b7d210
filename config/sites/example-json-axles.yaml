# JSON with an array of axles, each with its distance to the one before:
#
#   {"passages": [{"at": "2024-03-04T08:45:17+01:00", "road": {"lane": 1}, "axles": [
#     {"weight": 5080, "distance": 0}, {"weight": 8620, "distance": 4600},
#     {"weight": 8600, "distance": 1310}]}]}

table:
  records: passages   # the key that lists the vehicles
  columns:            # paths; items count from 1
    timestamp: at
    lane: road.lane
    axle_loads: "axles[{n}].weight"
    axle_spacings: "axles[{n+1}].distance"   # spacing n is given with axle n+1
  units: {axle_loads: kg, axle_spacings: mm}
