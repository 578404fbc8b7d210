# One station out of a state's file of TMG weight records. The others are skipped.
#
#   W1701811531202403040806    49200 311200 15119000  4319000
#   W1702000731202403040804    25006 2 8779 14016227

timezone: America/Chicago
stations: ["018115"]
