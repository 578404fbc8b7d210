# Every route of the service; OpenApiTest holds this file to them. It is served as JSON, with the
# properties of each `x-record` (a class under io.spanwatch) filled in, and without `x-parts`.
openapi: 3.1.0
info:
  title: Spanwatch
  description: >-
    Fatigue, reliability and life-cycle cost of bridges. A name ends in its unit. A misspelt
    parameter or key is refused. Most answers carry an ETag; send it as If-None-Match to get 304
    while nothing has changed.
servers: [{url: ../..}]
security: [{token: []}, {}]

x-parts:
  - &text {type: string}
  - &number {type: number}
  - &bridge {name: id, in: path, required: true, schema: *text, description: The bridge's id.}
  - &site {name: site, in: path, required: true, schema: *text, description: The site's id.}
  - &format {name: format, in: query, schema: {type: string, enum: [json, csv], default: json}}
  - &fileName {name: name, in: query, schema: *text, description: What messages call the body.}
  - &fileFormat
    name: format
    in: query
    description: Overrides the recognition.
    schema: {type: string, enum: [table, json, tmg, tmg-pipe, tmg-2001, castor, bedit, ditis, mon, siwim]}
  - &file
    required: true
    description: Any supported format, recognised from its content. It may be gzip or zip.
    content: {application/octet-stream: {}}
  - &note {content: {application/json: {schema: {$ref: '#/components/schemas/Note'}}}}
  - &budget {name: budget, in: query, schema: *number, description: The most to spend in all.}
  - &yearlyBudget {name: yearly_budget, in: query, schema: *number, description: The most to spend in one year.}
  - &csv {schema: *text}
  - &yamlName {name: name, in: path, required: true, schema: *text, description: "The file's name, with its .yaml."}
  - &yaml {required: true, description: The file's text., content: {application/yaml: {}}}
  - &replaces {name: replaces, in: query, schema: *text, description: The revision that was edited. Leave it out for a new file.}
  - &problem {$ref: '#/components/responses/Problem'}

paths:
  /api/v1/sites/{site}/vehicles:
    post:
      operationId: sendVehicles
      summary: Store vehicles. Sending them again counts none twice.
      parameters: [*site, *fileName, *fileFormat]
      requestBody: *file
      responses:
        '200': &receipt
          description: Kafka holds them.
          content: {application/json: {schema: {$ref: '#/components/schemas/Receipt'}}}
        default: *problem
    get:
      operationId: exportVehicles
      summary: The site's stored vehicles, as the native table.
      parameters: [*site]
      responses:
        '200': {description: The table., content: {text/csv: *csv}}
        default: *problem
  /api/v1/sites/{site}/deliveries:
    get:
      operationId: listDeliveries
      summary: The site's latest 200 deliveries, the latest first.
      parameters: [*site, *format, {name: before, in: query, schema: *text, description: The id of the last delivery on the page before.}]
      responses:
        '200':
          description: 'What arrived, when, by which route, and the hours that it covers.'
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Delivery'}}}, text/csv: *csv}
        default: *problem
  /api/v1/sites/{site}/withdrawals:
    get:
      operationId: listSiteWithdrawals
      summary: The site's withdrawals in the order in which they were made, revoked ones included.
      parameters: [*site, *format]
      responses:
        '200':
          description: The log.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Withdrawal'}}}, text/csv: *csv}
        default: *problem
    post:
      operationId: withdrawVehicles
      summary: Take a delivery, a vehicle or a period out of all results. What is sent afterwards counts.
      parameters:
        - *site
        - {name: dry_run, in: query, schema: {type: boolean, default: false}, description: Says what would be removed and stores nothing.}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewSiteWithdrawal'}}}}
      responses:
        '200': {description: What a dry run would remove., content: &siteWithdrawal {application/json: {schema: {$ref: '#/components/schemas/SiteWithdrawal'}}}}
        '201': {description: 'It is in force, and the results are being rebuilt.', content: *siteWithdrawal}
        default: *problem
  /api/v1/sites/{site}/withdrawals/{id}/revocation:
    post:
      operationId: revokeSiteWithdrawal
      summary: Let the withdrawn vehicles count again.
      parameters: [*site, {name: id, in: path, required: true, schema: *text}]
      requestBody: *note
      responses:
        '200': {description: It is revoked., content: {application/json: {schema: {$ref: '#/components/schemas/Withdrawal'}}}}
        default: *problem
  /api/v1/vehicles:
    post:
      operationId: sendVehiclesOfAnySite
      summary: Store vehicles whose rows name their site. They need not where the service has only one.
      parameters: [*fileName, *fileFormat]
      requestBody: *file
      responses: {'200': *receipt, default: *problem}
  /api/v1/sensors/{sensor}/samples:
    post:
      operationId: sendSamples
      summary: Store samples from a table, a logger's file or JSON blocks. Sending them again counts none twice.
      parameters:
        - &sensors {name: sensor, in: path, required: true, schema: *text, description: "A sensor's id, BRIDGE.SENSOR, or a bridge's id for all of its sensors."}
        - &start {name: start, in: query, schema: {type: string, format: date-time}, description: When a clock that counts seconds was at 0.}
        - *fileName
      requestBody: *file
      responses: {'200': *receipt, default: *problem}
  /api/v1/sensors/{sensor}/previews:
    post:
      operationId: previewSamples
      summary: Say what a file of samples holds, and store nothing.
      parameters: [*sensors, *start, *fileName]
      requestBody: *file
      responses:
        '200':
          description: One item for each file in the body.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/SamplePreview'}}}}
        default: *problem
  /api/v1/sensors/{sensor}/withdrawals:
    get:
      operationId: listSensorWithdrawals
      summary: A sensor's withdrawals in the order of their times, revoked ones included.
      parameters:
        - &sensor {name: sensor, in: path, required: true, schema: *text, description: "A sensor's id, or BRIDGE.SENSOR."}
      responses:
        '200':
          description: The log.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/SensorWithdrawal'}}}}
        default: *problem
    post:
      operationId: withdrawSamples
      summary: Withdraw the samples that are stored for a period, widened to whole UTC hours. Samples that are sent afterwards count.
      parameters:
        - *sensor
        - {name: dry_run, in: query, schema: {type: boolean, default: false}, description: Says what would be removed and stores nothing.}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/SensorPeriod'}}}}
      responses:
        '200': {description: What a dry run would remove., content: &sensorWithdrawal {application/json: {schema: {$ref: '#/components/schemas/SensorWithdrawal'}}}}
        '201': {description: It is in force., content: *sensorWithdrawal}
        '202': {description: 'Kafka holds it, behind samples that are still being counted.', content: *sensorWithdrawal}
        default: *problem
  /api/v1/sensors/{sensor}/withdrawals/{id}/revocation:
    post:
      operationId: revokeSensorWithdrawal
      summary: Let the withdrawn samples count again. It is refused with 409 where later samples cover the same time.
      parameters: [*sensor, {name: id, in: path, required: true, schema: *text}]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Note'}}}}
      responses:
        '200': {description: It is revoked., content: *sensorWithdrawal}
        '202': {description: 'Kafka holds the request, and the log will show the outcome.', content: *sensorWithdrawal}
        default: *problem
  /api/v1/samples:
    post:
      operationId: sendSamplesOfAnySensor
      summary: Store the samples of every sensor that the body names.
      parameters: [*start, *fileName]
      requestBody: *file
      responses: {'200': *receipt, default: *problem}
  /api/v1/backup:
    get:
      operationId: getBackup
      summary: All records from which the results can be rebuilt.
      responses:
        '200': {description: The backup., content: {application/gzip: {}}}
        default: *problem
    post:
      operationId: restoreBackup
      summary: Restore a backup.
      parameters:
        - {name: merge, in: query, schema: {type: boolean, default: false}, description: Allows it where the service holds records already.}
      requestBody: {required: true, content: {application/gzip: {}}}
      responses:
        '200': {description: Kafka holds its records., content: {application/json: {schema: {$ref: '#/components/schemas/Restored'}}}}
        default: *problem
  /api/v1/sites/{site}/previews:
    post:
      operationId: previewVehicles
      summary: Say what a file holds, and store nothing.
      parameters: [*site, *fileName, *fileFormat]
      requestBody: *file
      responses:
        '200':
          description: One item for each file in the body.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Inspection'}}}}
        default: *problem
  /api/v1/bridges:
    get:
      operationId: listBridges
      summary: The fleet, ordered by what needs attention.
      parameters: [*format]
      responses:
        '200':
          description: Critical alerts first; then invalid results, warnings and stale data; then by probability.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/FleetRow'}}}
            text/csv: *csv
        default: *problem
  /api/v1/bridges/{id}:
    get:
      operationId: getBridge
      summary: The bridge's file, with its defaults filled in.
      parameters: [*bridge]
      responses:
        '200':
          description: The bridge.
          content: {application/json: {schema: {$ref: '#/components/schemas/Bridge'}}}
        default: *problem
  /api/v1/bridges/{id}/summary:
    get:
      operationId: getSummary
      summary: The bridge's row of the fleet. Poll this to learn when its assessment changes.
      parameters: [*bridge]
      responses:
        '200':
          description: The row.
          content: {application/json: {schema: {$ref: '#/components/schemas/FleetRow'}}}
        default: *problem
  /api/v1/bridges/{id}/assessment:
    get:
      operationId: getAssessment
      summary: The document that `assess --json` prints.
      parameters: [*bridge]
      responses:
        '200': &assessment
          description: The assessment.
          content: {application/json: {schema: {$ref: '#/components/schemas/Assessment'}}}
        default: *problem
  /api/v1/bridges/{id}/what-if:
    get:
      operationId: getWhatIf
      summary: The assessment under other assumptions. Nothing that is stored changes.
      parameters:
        - *bridge
        - {name: traffic_growth_per_year, in: query, schema: *number, description: 0.02 is 2 %.}
        - {name: damage_cov, in: query, schema: *number}
        - {name: critical_damage_cov, in: query, schema: *number}
        - {name: discount_rate, in: query, schema: *number, description: 0.05 is 5 %.}
        - {name: repair_probability, in: query, schema: *number}
        - {name: inspect_section, in: query, schema: *text, description: 'Where an inspection is tried: a section, or `all`.'}
        - {name: inspect_method, in: query, schema: *text}
        - {name: inspect_result, in: query, schema: {type: string, enum: [no-crack, crack], default: no-crack}}
        - {name: inspect_depth_mm, in: query, schema: *number}
        - {name: inspect_date, in: query, schema: {type: string, format: date}, description: 'If left out, the date of the assessment.'}
      responses: {'200': *assessment, default: *problem}
  /api/v1/bridges/{id}/sections/{section}:
    get:
      operationId: getSection
      summary: A section's influence line, S-N curve, spectrum, weight bins, forecast, crack depth and history.
      parameters: [*bridge, {name: section, in: path, required: true, schema: *text}]
      responses:
        '200':
          description: The section.
          content: {application/json: {schema: {$ref: '#/components/schemas/SectionDetail'}}}
        default: *problem
  /api/v1/bridges/{id}/traffic:
    get:
      operationId: getTraffic
      summary: The latest, heaviest and most damaging vehicles, hourly counts, outages and rejects.
      parameters: [*bridge]
      responses:
        '200':
          description: The traffic.
          content: {application/json: {schema: {$ref: '#/components/schemas/TrafficDetail'}}}
        default: *problem
  /api/v1/bridges/{id}/sensors/{sensor}/trace:
    get:
      operationId: getTrace
      summary: A sensor's latest two minutes, thinned, and an hour of statistics by the minute.
      parameters: [*bridge, {name: sensor, in: path, required: true, schema: *text}]
      responses:
        '200':
          description: The trace. Its lists are empty until the sensor has a sample.
          content: {application/json: {schema: {$ref: '#/components/schemas/SensorTrace'}}}
        default: *problem
  /api/v1/bridges/{id}/lane-days:
    get:
      operationId: getLaneDays
      summary: Each lane's UTC days in the latest year, with their counts, their steering axles and what they are worth.
      parameters: [*bridge]
      responses:
        '200':
          description: One calendar for each lane.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/LaneCalendar'}}}}
        default: *problem
  /api/v1/bridges/{id}/history:
    get:
      operationId: getHistory
      summary: What the data up to each UTC day said, oldest first.
      parameters:
        - *bridge
        - {name: points, in: query, schema: {type: integer, minimum: 2, maximum: 10000, default: 400}, description: More days are thinned evenly.}
        - {name: sections, in: query, schema: {type: boolean, default: false}, description: Whether to fill the lists of the sections.}
        - *format
      responses:
        '200':
          description: The days.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/HistoryPoint'}}}
            text/csv: *csv
        default: *problem
  /api/v1/bridges/{id}/report:
    get:
      operationId: getReport
      summary: The self-contained report that `assess --report` writes.
      parameters: [*bridge]
      responses:
        '200': {description: The report., content: {text/html: {schema: *text}}}
        default: *problem
  /api/v1/bridges/{id}/field-data:
    get:
      operationId: listFieldData
      summary: Repairs and inspections, withdrawn ones included. `assess --field-data` reads this.
      parameters: [*bridge, *format]
      responses:
        '200':
          description: The entries, in the order of recording.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/FieldEntry'}}}
            text/csv: *csv
        default: *problem
    post:
      operationId: recordFieldData
      summary: Record a repair, a strengthening or an inspection.
      parameters: [*bridge]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/NewEntry'}}}
      responses:
        '201': {description: It is recorded., content: &entry {application/json: {schema: {$ref: '#/components/schemas/FieldEntry'}}}}
        '200': {description: It was recorded already under this id., content: *entry}
        default: *problem
  /api/v1/bridges/{id}/field-data/tables:
    post:
      operationId: recordFindings
      summary: Record a contractor's table, CSV or xlsx, with one row for each finding. Sending it again adds nothing.
      parameters:
        - *bridge
        - *fileName
        - {name: date_order, in: query, schema: {type: string, enum: [day-first, month-first]}}
        - {name: decimal_mark, in: query, schema: {type: string, enum: [point, comma]}}
      requestBody: *file
      responses:
        '200':
          description: The table's entries. One bad row refuses them all.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/FieldEntry'}}}}
        default: *problem
  /api/v1/bridges/{id}/field-data/{entry}/withdrawal:
    post:
      operationId: withdrawFieldData
      summary: Withdraw an entry. The log keeps both.
      parameters: [*bridge, {name: entry, in: path, required: true, schema: *text}]
      requestBody: *note
      responses:
        '200': {description: It is withdrawn., content: *entry}
        default: *problem
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: All alerts that are firing, critical ones first, and the latest that have resolved.
      parameters:
        - {name: bridge, in: query, schema: *text}
        - {name: section, in: query, schema: *text}
        - {name: kind, in: query, schema: *text}
        - {name: severity, in: query, schema: {type: string, enum: [warning, critical]}}
        - {name: state, in: query, schema: {type: string, enum: [firing, resolved]}}
        - *format
      responses:
        '200':
          description: The alerts.
          content:
            application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Alert'}}}
            text/csv: *csv
        default: *problem
  /api/v1/bridges/{id}/alerts/{alert}/acknowledgement:
    post:
      operationId: acknowledgeAlert
      summary: Acknowledge an alert. This resolves an overweight alert, and no other kind.
      parameters: [*bridge, {name: alert, in: path, required: true, schema: *text}]
      requestBody: *note
      responses:
        '200':
          description: It is acknowledged.
          content: {application/json: {schema: {$ref: '#/components/schemas/Alert'}}}
        default: *problem
  /api/v1/plan:
    get:
      operationId: getPlan
      summary: The bridges ranked by risk, the front of cost against risk, and a programme.
      parameters: [*budget, *yearlyBudget]
      responses:
        '200':
          description: The plan.
          content: {application/json: {schema: {$ref: '#/components/schemas/Plan'}}}
        default: *problem
  /api/v1/plan/programme:
    get:
      operationId: getProgramme
      summary: The plan's repairs by year.
      parameters: [*budget, *yearlyBudget, *format]
      responses:
        '200':
          description: The repairs.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Plan/properties/programme'}}
            text/csv: *csv
        default: *problem
  /api/v1/status:
    get:
      operationId: getStatus
      summary: The release, and sentences on what is wrong with the service.
      responses:
        '200':
          description: The status.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}
        default: *problem
  /api/v1/previews:
    post:
      operationId: previewVehiclesOfAnySite
      summary: Say what a file of vehicles holds, whichever site it names. Nothing is stored.
      parameters: [*fileName, *fileFormat, {name: site, in: query, schema: *text, description: Whose settings to read it with.}, {name: timezone, in: query, schema: *text, description: Of times with no offset.}]
      requestBody: *file
      responses:
        '200': {description: One for each file in the body., content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Inspection'}}}}}
        default: *problem
  /api/v1/bridge-files:
    get:
      operationId: listBridgeFiles
      summary: The files in the folder of bridges.
      parameters: [{name: bridge, in: query, schema: *text, description: Only the file of this bridge.}]
      responses:
        '200': {description: The files., content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/BridgeFile'}}}}}
        default: *problem
  /api/v1/bridge-files/{name}:
    get:
      operationId: openBridgeFile
      summary: A bridge file's text and revision, and whether it can be saved.
      parameters: [*yamlName]
      responses:
        '200': {description: The file., content: {application/json: {schema: {$ref: '#/components/schemas/OpenedFile'}}}}
        default: *problem
    post:
      operationId: saveBridgeFile
      summary: Replace or add a bridge file, and keep the earlier version. It takes effect at once.
      parameters: [*yamlName, *replaces]
      requestBody: *yaml
      responses:
        '200': {description: It is saved., content: {application/json: {schema: {$ref: '#/components/schemas/SavedFile'}}}}
        default: *problem
  /api/v1/bridge-files/{name}/previews:
    post:
      operationId: previewBridgeFile
      summary: Check a text, and assess it under design traffic. Nothing is stored.
      parameters: [*yamlName, {name: section, in: query, schema: *text, description: The section to detail.}]
      requestBody: *yaml
      responses:
        '200': {description: The result or the fault., content: {application/json: {schema: {$ref: '#/components/schemas/TriedBridge'}}}}
        default: *problem
  /api/v1/bridge-files/{name}/comparisons:
    post:
      operationId: compareBridgeFile
      summary: Say how saving a text would change the next repair and the cost. Nothing is stored.
      parameters: [*yamlName, *replaces]
      requestBody: *yaml
      responses:
        '200': {description: Before and after., content: {application/json: {schema: {$ref: '#/components/schemas/ComparedBridge'}}}}
        default: *problem
  /api/v1/studies:
    get:
      operationId: listStudies
      summary: The studies of the configuration folder, with their latest runs and reports.
      responses:
        '200': {description: The studies., content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Study'}}}}}
        default: *problem
  /api/v1/studies/{name}:
    get:
      operationId: openStudy
      summary: A study's text and revision, and whether it can be saved.
      parameters: [*yamlName]
      responses:
        '200': {description: The file., content: {application/json: {schema: {$ref: '#/components/schemas/OpenedFile'}}}}
        default: *problem
    post:
      operationId: saveStudy
      summary: Replace or add a study, and keep the earlier version.
      parameters: [*yamlName, *replaces]
      requestBody: *yaml
      responses:
        '200': {description: It is saved., content: {application/json: {schema: {$ref: '#/components/schemas/SavedFile'}}}}
        default: *problem
  /api/v1/studies/{name}/previews:
    post:
      operationId: previewStudy
      summary: Check a text and the files that it names. Nothing is stored.
      parameters: [*yamlName]
      requestBody: *yaml
      responses:
        '200': {description: Its kind or its fault., content: {application/json: {schema: {$ref: '#/components/schemas/TriedStudy'}}}}
        default: *problem
  /api/v1/studies/{name}/summary:
    get:
      operationId: getStudySummary
      summary: The study's row of the list.
      parameters: [*yamlName]
      responses:
        '200': {description: The row., content: {application/json: {schema: {$ref: '#/components/schemas/Study'}}}}
        default: *problem
  /api/v1/studies/{name}/runs:
    post:
      operationId: runStudy
      summary: Run the study in the background.
      parameters: [*yamlName]
      requestBody: {description: A text to run in the file's place., content: {application/yaml: {}}}
      responses:
        '202': {description: It is in the queue., content: {application/json: {schema: {$ref: '#/components/schemas/StudyRun'}}}}
        default: *problem
  /api/v1/studies/{name}/cancellation:
    post:
      operationId: cancelStudy
      summary: Stop the run. The report of the run before stays.
      parameters: [*yamlName]
      responses:
        '200': {description: The run., content: {application/json: {schema: {$ref: '#/components/schemas/StudyRun'}}}}
        default: *problem
  /api/v1/studies/{name}/report:
    get:
      operationId: getStudyReport
      summary: The latest report.
      parameters: [*yamlName]
      responses:
        '200': {description: One HTML file., content: {text/html: {schema: *text}}}
        default: *problem
  /api/v1/studies/{name}/result:
    get:
      operationId: getStudyResult
      summary: The latest result, as the study's command prints it with --json.
      parameters: [*yamlName]
      responses:
        '200': {description: The result., content: {application/json: {schema: {type: object}}}}
        default: *problem
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document.
      responses:
        '200': {description: The document., content: {application/json: {schema: {type: object}}}}
        default: *problem
  /health:
    get:
      operationId: getHealth
      summary: Whether the service is processing.
      security: []
      responses:
        '200': {description: It is., content: {application/json: {schema: {type: object}}}}
        '503': *problem
  /metrics:
    get:
      operationId: getMetrics
      summary: Metrics for Prometheus.
      responses:
        '200': {description: The metrics., content: {text/plain: {schema: *text}}}
        default: *problem
  /:
    get:
      operationId: getPage
      summary: The web page.
      security: []
      responses:
        '200': {description: The page., content: {text/html: {schema: *text}}}
  /page/{file}:
    get:
      operationId: getPageFile
      summary: One of the page's scripts, styles or images.
      security: []
      parameters: [{name: file, in: path, required: true, schema: *text}]
      responses:
        '200': {description: The file., content: {text/javascript: {}, text/css: {}, image/svg+xml: {}}}
        default: *problem

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed where the service has tokens. A read token cannot post.}
  responses:
    Problem:
      description: >-
        A refusal (RFC 9457). 400: bad input. 401: no valid token. 403: the token or the origin may not do this.
        404: an unknown id. 409: it conflicts with what is stored. 413: too large. 429: too many requests.
        503: no result yet, or Kafka is away; try again.
      content:
        application/problem+json:
          schema:
            type: object
            required: [status, detail]
            properties: {type: *text, title: *text, status: {type: integer}, detail: *text}
  schemas:
    Assessment:
      x-record: assessment.Assessment
      description: It has `status` only while it does not follow from the bridge's file as it stands.
      properties: {status: {$ref: '#/components/schemas/ModelStatus'}}
    ModelStatus: {x-record: monitoring.ResultStatus, description: A rebuild's progress runs from 0 to 1.}
    FleetRow:
      x-record: dashboards.api.FleetRow
      description: The figures are absent until the first assessment. `assessed_at` changes with each.
    Bridge: {x-record: dashboards.api.BridgeDescription}
    SectionDetail: {x-record: dashboards.api.SectionDetail}
    TrafficDetail: {x-record: assessment.TrafficDetail}
    SensorTrace: {x-record: monitoring.SensorTrace}
    SensorRemoval: {x-record: sensors.Removal}
    SensorWithdrawal:
      x-record: traffic.Withdrawal
      properties: {removes: {anyOf: [{$ref: '#/components/schemas/SensorRemoval'}, {type: 'null'}], description: Only in the answer to a new withdrawal.}}
    SensorPeriod:
      type: object
      additionalProperties: false
      required: [from, until]
      properties:
        from: {type: string, format: date-time}
        until: {type: string, format: date-time}
        note: {type: string, maxLength: 2000}
    HistoryPoint: {x-record: assessment.HistoryPoint}
    HazardPoint: {x-record: assessment.WeightExceedance}
    LaneCalendar: {x-record: quality.LaneCalendar}
    Delivery: {x-record: app.http.SiteWithdrawalRoutes$Listed}
    Withdrawal: {x-record: traffic.Withdrawal}
    SiteWithdrawal: {x-record: app.http.SiteWithdrawalRoutes$Answer}
    NewSiteWithdrawal:
      type: object
      additionalProperties: false
      description: Give one of delivery, vehicle, or from and until.
      properties:
        delivery: {type: string, description: The id from a receipt or from the list of deliveries.}
        vehicle: {type: string, description: The id that results give a vehicle.}
        from: {type: string, format: date-time}
        until: {type: string, format: date-time, description: The first moment after the period.}
        lane: {type: integer, description: Narrows a period to one lane.}
        note: {type: string, maxLength: 2000}
    Alert: {x-record: monitoring.Alert}
    FieldEntry: {x-record: bridge.FieldEntry}
    Receipt: {x-record: ingest.publish.Receipt}
    Restored: {x-record: ingest.publish.Backup$Contents}
    Inspection: {x-record: ingest.vehicles.preview.FilePreview}
    SamplePreview: {x-record: ingest.samples.preview.SamplePreview}
    Status: {x-record: dashboards.api.FleetRoutes$Status}
    OpenedFile: {x-record: app.setup.FileRoutes$Opened, description: The text and the revision are null where there is no such file yet.}
    SavedFile: {x-record: ingest.catalog.EditableFiles$Saved}
    FileFault: {x-record: app.setup.FileRoutes$Fault}
    BridgeFile: {x-record: app.setup.BridgeFileRoutes$Listed}
    TriedBridge: {x-record: app.setup.BridgeFileRoutes$Tried}
    ComparedBridge: {x-record: app.setup.BridgeFileRoutes$Compared}
    Study: {x-record: app.study.StudyRoutes$Listed}
    TriedStudy: {x-record: app.study.StudyRoutes$Tried}
    StudyRun: {x-record: app.study.StudyRun$Status}
    StudyReport: {x-record: app.study.StudyRuns$Report, description: '`changed` lists what it was made from and is no longer the same.'}
    Plan:
      x-record: fleet.FleetPlan
      properties: {current: {type: boolean, description: False while a newer plan is being worked out.}}
    Note:
      type: object
      additionalProperties: false
      properties: {note: &noteText {type: string, maxLength: 2000}}
    NewEntry:
      type: object
      additionalProperties: false
      required: [kind, date]
      properties:
        kind: {type: string, enum: [repair, inspection, strengthening]}
        date: {type: string, format: date, description: "From the opening to today, in the bridge's time zone."}
        section: {type: string, description: Required for a repair or a strengthening.}
        sections:
          description: The sections of one inspection, or `all`.
          oneOf: [{type: array, items: {type: string}}, {type: string, enum: [all]}]
        method: {type: string, description: 'visual, magnetic-particle, eddy-current, ultrasonic, or one from the bridge file. With none, an inspection only costs money.'}
        result: {type: string, enum: [crack, no-crack], description: Required with a method.}
        depth_mm: {type: number, description: 'Of a crack, if it was measured. Above 0.'}
        resistance_factor: {type: number, description: 'The resistance after a strengthening, over that in the bridge file. If left out, as planned there.'}
        cost: {type: number, minimum: 0, description: 'If left out, a repair or a strengthening costs what the bridge file says, and an inspection the price of its method, if it has one.'}
        note: *noteText
        finding: {type: string, maxLength: 2000, description: Another name for note.}
        id: {type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$', description: 'Your own, so that a retry cannot count twice.'}
