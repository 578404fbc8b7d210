# Loads in kg and spacings in cm, with zeros for unused axles, as Swiss stations have them.
# Check the names against your own header:
#
#   JJJJMMTT;HHMMSS;HH;FS;SPEED;GW_TOT;AX;AWT01;AWT02;AWT03;AWT04;W1-2;W2-3;W3-4
#   20240304;084517;10;1;88;22300;3;5080;8620;8600;0;460;131;0

timezone: Europe/Zurich
table:
  date_pattern: yyyyMMdd HHmmss   # the date and the time, joined by a blank
  columns:
    date: JJJJMMTT
    time: HHMMSS
    hundredths: HH
    lane: FS
    gross_weight: GW_TOT
    axle_count: AX
    axle_loads: "AWT{n}"
    axle_spacings: "W{n}-{n+1}"
  units: {axle_loads: kg, gross_weight: kg, axle_spacings: cm, speed: km/h}
