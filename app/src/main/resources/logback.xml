<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <!-- Stack traces appear only with SPANWATCH_LOG_TRACES=exception. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level %logger{0}: %msg%n%${SPANWATCH_LOG_TRACES:-nopexception}</pattern>
    </encoder>
  </appender>
  <logger name="io.spanwatch" level="${SPANWATCH_LOG_LEVEL:-INFO}"/>
  <!-- On a busy machine it reports late heartbeats, which the broker sends again. -->
  <logger name="org.apache.kafka.controller.ReplicationControlManager" level="OFF"/>
  <root level="${SPANWATCH_LIBRARY_LOG_LEVEL:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
