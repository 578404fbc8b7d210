# InfluxQL works on InfluxDB 1, 2 and 3. Grafana fills in the variables from its environment.
apiVersion: 1
datasources:
  - name: Spanwatch
    uid: spanwatch-influxdb
    type: influxdb
    access: proxy
    url: $INFLUXDB_URL
    isDefault: true
    jsonData:
      dbName: $INFLUXDB_BUCKET
      httpMode: POST
      httpHeaderName1: Authorization
      timeInterval: 1m
    secureJsonData:
      httpHeaderValue1: Token $INFLUXDB_TOKEN
