# The date and the time of day in two columns, with words for the direction:
#
#   Day,Clock,Ln,Heading,MPH,GVW,Wt 1,Wt 2,Wt 3,Spc 1,Spc 2
#   03/04/2024,08:45:17,1,NB,55,49200,11200,19000,19000,15.1,4.3

timezone: America/Chicago
table:
  date_order: month-first
  columns:
    date: Day
    time: Clock
    lane: Ln
    direction: Heading
    speed: MPH
    gross_weight: GVW
    axle_loads: "Wt {n}"       # {n} is the axle's number
    axle_spacings: "Spc {n}"   # from axle n to the one behind it
  units: {axle_loads: lb, gross_weight: lb, axle_spacings: ft, speed: mph}
  direction_codes: {NB: 1, SB: 5}
