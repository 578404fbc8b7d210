<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- Stack traces appear only with SPANWATCH_LOG_TRACES=full. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}: %msg%n%ex{${SPANWATCH_LOG_TRACES:-0}}</pattern>
    </encoder>
  </appender>
  <logger name="io.spanwatch" level="${SPANWATCH_LOG_LEVEL:-INFO}"/>
  <root level="${SPANWATCH_LIBRARY_LOG_LEVEL:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
