# Prometheus alerting rules for the service itself. A service that is down raises no alerts about its
# bridges, so something else must watch it. List this file under rule_files, and scrape /metrics in a
# job named spanwatch.
groups:
  - name: spanwatch
    rules:
      - alert: SpanwatchDown
        expr: up{job="spanwatch"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "Spanwatch does not answer, so no bridge is being watched."
      - alert: SpanwatchMissing
        expr: absent(up{job="spanwatch"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Prometheus has no target in the job spanwatch."
      - alert: SpanwatchNotProcessing
        expr: spanwatch_healthy == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Spanwatch runs, but its figures are not being updated. /health says why."
      - alert: SpanwatchBehind
        expr: spanwatch_lag_records > 500
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Data have been waiting to be counted for 15 minutes."
      - alert: SpanwatchNotDelivering
        expr: spanwatch_sink_failing == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.sink }} is away or refuses what Spanwatch sends."
      - alert: SpanwatchDeliveriesRefused
        expr: increase(spanwatch_sink_failures_total[15m]) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Deliveries to {{ $labels.sink }} keep failing, or it refuses some points."
      - alert: SpanwatchFeedDown
        expr: spanwatch_feeds_failing > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "An MQTT broker or a watched folder is not being read. The page says which."
      - alert: SpanwatchMessagesWaiting
        expr: spanwatch_feeds_waiting_messages > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "MQTT messages wait for a site or a sensor that no bridge lists."
