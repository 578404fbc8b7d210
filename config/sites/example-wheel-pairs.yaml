# Left and right wheels that are to be added, and the time in six columns, as Caltrans has them.
# Check the names against your own header:
#
#   Lane,Month,Day,Year,Hour,Min,Sec,Speed,Ax1 Lt,Ax1 Rt,Ax2 Lt,Ax2 Rt,Ax3 Lt,Ax3 Rt,Sp1-2,Sp2-3
#   1,3,4,24,8,45,17,55.0,5.5,5.7,9.4,9.6,9.3,9.7,15.1,4.3

timezone: America/Los_Angeles
table:
  # For a file with no header, list its columns' names:
  # header: [Lane, Month, Day, Year, Hour, Min, Sec, Speed, Ax1 Lt, Ax1 Rt, ...]
  columns:
    year: Year
    month: Month
    day: Day
    hour: Hour
    minute: Min
    second: Sec
    axle_loads: ["Ax{n} Lt", "Ax{n} Rt"]   # several names are added up
    axle_spacings: "Sp{n}-{n+1}"
  units: {axle_loads: kip, axle_spacings: ft, speed: mph}
