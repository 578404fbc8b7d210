# Run with: promtool test rules rules-test.yaml
# Each series has one value a minute. Each alert is looked at before it is due, and after.
rule_files: [rules.yaml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="spanwatch"}', values: 1x9 0x20}
    alert_rule_test:
      - {eval_time: 11m, alertname: SpanwatchDown, exp_alerts: []}
      - eval_time: 13m
        alertname: SpanwatchDown
        exp_alerts:
          - exp_labels: {severity: critical, job: spanwatch}
            exp_annotations:
              summary: "Spanwatch does not answer, so no bridge is being watched."
  - interval: 1m
    input_series:
      - {series: 'up{job="other"}', values: 1x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: SpanwatchMissing, exp_alerts: []}
      - eval_time: 6m
        alertname: SpanwatchMissing
        exp_alerts:
          - exp_labels: {severity: critical, job: spanwatch}
            exp_annotations:
              summary: "Prometheus has no target in the job spanwatch."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_healthy{job="spanwatch"}', values: 0x3 1x5 0x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: SpanwatchNotProcessing, exp_alerts: []}
      - eval_time: 16m
        alertname: SpanwatchNotProcessing
        exp_alerts:
          - exp_labels: {severity: critical, job: spanwatch}
            exp_annotations:
              summary: "Spanwatch runs, but its figures are not being updated. /health says why."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_lag_records{job="spanwatch"}', values: 9000x9 0 501x30}
    alert_rule_test:
      - {eval_time: 25m, alertname: SpanwatchBehind, exp_alerts: []}
      - eval_time: 27m
        alertname: SpanwatchBehind
        exp_alerts:
          - exp_labels: {severity: warning, job: spanwatch}
            exp_annotations:
              summary: "Data have been waiting to be counted for 15 minutes."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_sink_failing{job="spanwatch", sink="webhook-1"}', values: 1x3 0x5 1x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: SpanwatchNotDelivering, exp_alerts: []}
      - eval_time: 16m
        alertname: SpanwatchNotDelivering
        exp_alerts:
          - exp_labels: {severity: critical, job: spanwatch, sink: webhook-1}
            exp_annotations:
              summary: "webhook-1 is away or refuses what Spanwatch sends."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_sink_failures_total{job="spanwatch", sink="webhook-1"}', values: 0 3x39 4+1x40}
    alert_rule_test:
      - {eval_time: 39m, alertname: SpanwatchDeliveriesRefused, exp_alerts: []}
      - eval_time: 73m
        alertname: SpanwatchDeliveriesRefused
        exp_alerts:
          - exp_labels: {severity: warning, job: spanwatch, sink: webhook-1}
            exp_annotations:
              summary: "Deliveries to webhook-1 keep failing, or it refuses some points."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_feeds_failing{job="spanwatch"}', values: 0x4 1x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: SpanwatchFeedDown, exp_alerts: []}
      - eval_time: 16m
        alertname: SpanwatchFeedDown
        exp_alerts:
          - exp_labels: {severity: warning, job: spanwatch}
            exp_annotations:
              summary: "An MQTT broker or a watched folder is not being read. The page says which."
  - interval: 1m
    input_series:
      - {series: 'spanwatch_feeds_waiting_messages{job="spanwatch"}', values: 0 1+1x70}
    alert_rule_test:
      - {eval_time: 59m, alertname: SpanwatchMessagesWaiting, exp_alerts: []}
      - eval_time: 62m
        alertname: SpanwatchMessagesWaiting
        exp_alerts:
          - exp_labels: {severity: warning, job: spanwatch}
            exp_annotations:
              summary: "MQTT messages wait for a site or a sensor that no bridge lists."
