# Spanwatch with its own Kafka, InfluxDB and Grafana. It needs four secrets in a file named .env:
# docs/operations.md has the command that makes them.
services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    # Docker's usual ten seconds may be too short for a clean stop.
    stop_grace_period: 2m
    command: [bash, /forget-former-broker.sh, /etc/kafka/docker/run]
    # Giving the image any setting drops all of its defaults, so this list is whole.
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # One broker has no replica, so it flushes before it acknowledges.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      # Offsets say how far the record has been counted, and must outlast any time switched off.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52704000
      # The only replica is the right leader however it stopped, and a late heartbeat must not cost it that.
      KAFKA_UNCLEAN_LEADER_ELECTION_ENABLE: "true"
      KAFKA_BROKER_SESSION_TIMEOUT_MS: 45000
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
      - ./config/kafka/forget-former-broker.sh:/forget-former-broker.sh:ro
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "kafka:19092"]
      interval: 15s
      timeout: 15s
      retries: 20

  influxdb:
    image: influxdb:2.9.1
    restart: unless-stopped
    environment:
      DOCKER_INFLUXDB_INIT_MODE: setup
      DOCKER_INFLUXDB_INIT_USERNAME: admin
      DOCKER_INFLUXDB_INIT_PASSWORD: ${INFLUXDB_PASSWORD:?set it in .env}
      DOCKER_INFLUXDB_INIT_ADMIN_TOKEN: ${INFLUXDB_TOKEN:?set it in .env}
      DOCKER_INFLUXDB_INIT_ORG: spanwatch
      DOCKER_INFLUXDB_INIT_BUCKET: spanwatch
      INFLUXD_REPORTING_DISABLED: "true"
    ports:
      - 127.0.0.1:8086:8086
    volumes:
      - influxdb:/var/lib/influxdb2
      - influxdb-config:/etc/influxdb2
    healthcheck:
      test: ["CMD", "influx", "ping"]
      interval: 10s
      timeout: 5s
      retries: 10

  grafana:
    image: grafana/grafana:13.2.3
    restart: unless-stopped
    depends_on:
      influxdb: {condition: service_healthy}
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in .env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      INFLUXDB_URL: http://influxdb:8086
      INFLUXDB_BUCKET: spanwatch
      INFLUXDB_TOKEN: ${INFLUXDB_TOKEN:?set it in .env}
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - grafana:/var/lib/grafana
      - ./dashboards/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./dashboards/grafana/dashboards:/var/lib/grafana/dashboards:ro
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      retries: 10

  spanwatch:
    build: .
    restart: unless-stopped
    stop_grace_period: 30s
    depends_on:
      kafka: {condition: service_healthy}
      influxdb: {condition: service_healthy}
    environment:
      SPANWATCH_WRITE_TOKEN: ${SPANWATCH_WRITE_TOKEN:?set it in .env}
      SPANWATCH_READ_TOKEN: ${SPANWATCH_READ_TOKEN:-}
      SPANWATCH_HTTP_ALLOWED_HOSTS: spanwatch
      SPANWATCH_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      SPANWATCH_INFLUXDB_URL: http://influxdb:8086
      SPANWATCH_INFLUXDB_TOKEN: ${INFLUXDB_TOKEN:?set it in .env}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - ./config:/config:ro
      - spanwatch:/data
    healthcheck:
      test: ["CMD", "curl", "-fsS", "http://127.0.0.1:8080/health"]
      interval: 10s
      timeout: 5s
      retries: 12

volumes:
  kafka:
  influxdb:
  influxdb-config:
  grafana:
  spanwatch:
