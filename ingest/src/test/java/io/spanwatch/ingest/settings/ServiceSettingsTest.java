package io.spanwatch.ingest.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing here opens a connection: the addresses are only parsed. */
class ServiceSettingsTest {
  @TempDir Path folder;

  @Test
  void withNoFileTheServiceStaysOnThisMachine() {
    ServiceSettings settings = ServiceSettings.read(folder, Map.of());
    assertThat(settings.http().host()).isEqualTo("127.0.0.1");
    assertThat(settings.http().port()).isEqualTo(8080);
    assertThat(settings.kafka().bootstrapServers()).isEmpty();
    assertThat(settings.kafka().partitions()).isEqualTo(2);
    assertThat(settings.influx()).isNull();
    assertThat(settings.webhooks()).isEmpty();
    assertThatThrownBy(() -> ServiceSettings.read(folder.resolve("absent"), Map.of()))
        .hasMessageContaining("no such configuration folder");
  }

  @Test
  void aVariableOverridesItsKeyUnlessItIsBlank() throws IOException {
    ServiceSettings settings =
        read(
            "http: {port: 1, max_body_mb: 5}\nkafka: {bootstrap_servers: 'localhost:1', properties: {a.b: file, c: file}}",
            Map.of(
                "SPANWATCH_HTTP_PORT",
                "2",
                "SPANWATCH_HTTP_MAX_BODY_MB",
                " ",
                "SPANWATCH_KAFKA_PROPERTIES_A_B",
                "variable",
                "SPANWATCH_ALERTS_WEBHOOK_URL",
                "http://localhost:3/a,http://localhost:4/b"));
    assertThat(settings.http().port()).isEqualTo(2);
    assertThat(settings.http().maxBodyMb()).isEqualTo(5);
    assertThat(settings.kafka().partitions()).isEqualTo(8);
    assertThat(settings.kafka().client())
        .containsEntry("a.b", "variable")
        .containsEntry("c", "file")
        .containsEntry("bootstrap.servers", "localhost:1");
    assertThat(settings.webhooks()).extracting(hook -> hook.uri().getPort()).containsExactly(3, 4);
  }

  /** The user, the password and their encoding are the example of RFC 7617. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          url: 'http://localhost', username: Aladdin, password: open sesame | Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==
          url: 'http://Aladdin:open%20sesame@localhost'                     | Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==
          url: 'http://localhost', token: abc                               | Token abc
          """)
  void influxCredentialsBecomeAHeader(String keys, String header) throws IOException {
    Endpoint endpoint = read("influxdb: {" + keys + "}", Map.of()).influx().endpoint();
    assertThat(endpoint.authorization().value()).isEqualTo(header);
    assertThat(endpoint.uri()).hasToString("http://localhost");
  }

  @Test
  void printingTheSettingsShowsNoSecret() throws IOException {
    ServiceSettings settings =
        read(
            """
            http: {tls_password: hidden}
            kafka: {bootstrap_servers: 'localhost:1', properties: {sasl.jaas.config: hidden}}
            alerts: {webhook_url: 'https://me:hidden@localhost:5/hidden', webhook_token: hidden}
            """,
            Map.of("SPANWATCH_WRITE_TOKEN", "hidden"));
    assertThat(settings.toString()).contains("localhost:5").doesNotContain("hidden");
    assertThat(settings.webhooks().get(0).authorization().value()).isEqualTo("Bearer hidden");
    assertThat(settings.http().writeToken().matches("hidden")).isTrue();
    assertThat(settings.http().writeToken().matches("hidde")).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          http: {prot: 80}                    | the nearest known key is 'port'
          http: {port: 70000}                 | http.port
          kafka: {partitions: 0}              | kafka.partitions
          kafka: {topic_prefix: a/b}          | use up to 100 ASCII letters
          alerts: {webhook_url: localhost}    | starts with http:// or https://
          influxdb: {url: 'http://localhost', bucket: a b} | influxdb.bucket
          """)
  void aMistakeInTheFileIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read("# Settings\n" + text, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("spanwatch.yaml line 2", message);
  }

  @ParameterizedTest
  @CsvSource({
    "SPANWATCH_HTTP_PORT, eighty",
    "SPANWATCH_READ_TOKEN, two words",
    "SPANWATCH_READ_TOKEN, writer"
  })
  void aMistakeInAVariableNamesTheVariable(String name, String value) {
    assertThatThrownBy(
            () ->
                ServiceSettings.read(
                    folder, Map.of(name, value, "SPANWATCH_WRITE_TOKEN", "writer")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(name);
  }

  private ServiceSettings read(String text, Map<String, String> environment) throws IOException {
    Files.writeString(folder.resolve("spanwatch.yaml"), text);
    return ServiceSettings.read(folder, environment);
  }
}
