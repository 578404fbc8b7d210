kafka: {bootstrap_servers: '127.0.0.1:9092'}
influxdb: {url: 'http://127.0.0.1:8086'}
alerts: {webhook_url: 'http://127.0.0.1:9000'}
feeds:
  mqtt: [{url: 'mqtt://127.0.0.1', topics: [{topic: wim, site: north}]}]
  folders: [{path: incoming, site: north}]
plan: {horizon_years: 10}
storage: {min_free_mb: 1}
