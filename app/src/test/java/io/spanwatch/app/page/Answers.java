package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanwatch.app.Api;
import java.net.http.HttpResponse;

/** Reads an answer that must have a given status. */
final class Answers {
  private Answers() {}

  static JsonNode json(HttpResponse<String> response, int status) {
    assertThat(response.statusCode())
        .as("%s: %s", response.uri(), response.body())
        .isEqualTo(status);
    return Api.json(response);
  }

  static String reason(HttpResponse<String> response, int status) {
    return json(response, status).get("detail").asText();
  }
}
