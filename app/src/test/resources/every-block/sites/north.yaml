timezone: UTC
confirmations: [{kind: lane-outage, from: 2020-01-01}]
