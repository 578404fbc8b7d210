# The service's settings. Every key is optional, and so is this file.
# A variable such as SPANWATCH_INFLUXDB_URL overrides the key of the same name: use them for secrets.

http:
  host: 127.0.0.1 # any other address needs SPANWATCH_WRITE_TOKEN
  port: 8080
  # allowed_hosts: [bridges.example.org] # the names by which browsers and proxies call it
  # tls_keystore: spanwatch.p12 # switches on HTTPS; set SPANWATCH_HTTP_TLS_PASSWORD

# With no servers, a broker runs inside the service and keeps its data in the data folder.
# kafka:
#   bootstrap_servers: [kafka-1.example.org:9093, kafka-2.example.org:9093]
#   sample_retention_days: 7 # of raw samples; their counts are kept for good
#   topic_config: {min.insync.replicas: 2} # for every topic that is created
#   properties: # for every Kafka client
#     security.protocol: SASL_SSL
#     sasl.mechanism: SCRAM-SHA-512 # set SPANWATCH_KAFKA_PROPERTIES_SASL_JAAS_CONFIG

# influxdb:
#   url: http://127.0.0.1:8086
#   org: spanwatch
#   bucket: spanwatch # set SPANWATCH_INFLUXDB_TOKEN

# alerts:
#   webhook_url: https://hooks.example.org/bridges
#   alertmanager_url: http://127.0.0.1:9093

# feeds:
#   folders:
#     - {path: incoming, site: my-site}

# plan:
#   horizon_years: 30
#   network: studies/roads.yaml # adds the users' costs of a closure; see docs/network.md
