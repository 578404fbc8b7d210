<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanwatch</groupId>
    <artifactId>spanwatch</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>spanwatch-dashboards</artifactId>
  <description>The web page, its read API, the HTML reports and Grafana provisioning</description>

  <dependencies>
    <dependency>
      <groupId>io.spanwatch</groupId>
      <artifactId>spanwatch-analytics</artifactId>
    </dependency>
    <dependency>
      <groupId>io.javalin</groupId>
      <artifactId>javalin</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>5.3.1</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- The routes are tested with the JSON mapper that the service gives them. -->
    <dependency>
      <groupId>io.spanwatch</groupId>
      <artifactId>spanwatch-ingest</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
