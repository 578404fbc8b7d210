package io.spanwatch.app.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.javalin.Javalin;
import io.spanwatch.app.Api;
import io.spanwatch.app.RunningService;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds {@code openapi.yaml} to the routes of the real service, and its schemas to their answers.
 */
@Tag("slow")
class OpenApiTest {
  private static final String BRIDGE = "/api/v1/bridges/{id}";
  private static final Map<String, String> EXAMPLES =
      Map.of(
          "id",
          "span",
          "site",
          "north",
          "section",
          "web",
          "file",
          "main.js",
          "entry",
          "e1",
          "sensor",
          "G1",
          "name",
          "new.yaml");
  private static final String GAUGE = "sensors: [{id: G1, section: web, unit: MPa}]\n";

  @TempDir private static Path folder;
  private static RunningService service;
  private static Api api;
  private static JsonNode document;
  private static String alertId;

  @BeforeAll
  static void start() {
    RunningService.configure(folder, "bridges/span.yaml", Examples.BRIDGE + GAUGE);
    service = new RunningService(folder);
    api = service.api();
    document = api.getJson("/api/v1/openapi.json");
    api.postOk("/api/v1/sites/north/vehicles", trucks());
    alertId =
        Api.eventually()
            .until(() -> api.getJson("/api/v1/alerts"), alerts -> !alerts.isEmpty())
            .at("/0/id")
            .asText();
    Api.eventually()
        .until(() -> api.getJson("/api/v1/bridges/span/history"), days -> !days.isEmpty());
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void describesEveryRouteAndNoOther() {
    List<String> described = new ArrayList<>();
    document
        .get("paths")
        .forEachEntry(
            (path, item) -> item.forEachEntry((verb, any) -> described.add(verb + " " + path)));
    assertThat(service.service())
        .extracting("server.javalin", InstanceOfAssertFactories.type(Javalin.class))
        .satisfies(
            server -> assertThat(described).containsExactlyInAnyOrderElementsOf(routes(server)));
  }

  @Test
  void everyReferenceLeadsSomewhere() {
    assertThat(document.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> document.at(reference.substring(1)).isObject());
  }

  @Test
  void everyAnswerFitsItsSchema() {
    String entry = "{\"id\": \"e1\", \"kind\": \"inspection\", \"date\": \"2020-01-01\"}";
    post("/api/v1/sites/{site}/vehicles", trucks());
    post("/api/v1/sites/{site}/previews", trucks());
    post("/api/v1/vehicles", trucks());
    post("/api/v1/sensors/{sensor}/previews", "t,G1\n2024-05-01T10:00:00Z,1\nx,2\n");
    post("/api/v1/previews?site=north", trucks());
    editAndRun();
    post(BRIDGE + "/field-data", entry);
    post(BRIDGE + "/field-data", entry);
    post(BRIDGE + "/field-data/tables", "section,date,method,result\nall,2020-01-01,VT,no crack\n");
    post(BRIDGE + "/field-data/{entry}/withdrawal", "");
    post(BRIDGE + "/alerts/{alert}/acknowledgement", "{\"note\": \"seen\"}");
    document
        .get("paths")
        .forEachEntry(
            (path, item) -> {
              if (item.has("get")) {
                check(path, "get", api.get(filled(path)));
              }
            });
  }

  private static void editAndRun() {
    String bridge = Examples.BRIDGE.replace("id: span", "id: other");
    for (String route : List.of("/previews", "/comparisons", "")) {
      post("/api/v1/bridge-files/{name}" + route, bridge);
    }
    post("/api/v1/bridge-files/{name}/previews", "id: 1");
    String study = "{variables: {r: {distribution: normal, mean: 3, sd: 1}}, limit_states: {g: r}}";
    for (String route : List.of("/previews", "", "/runs")) {
      post("/api/v1/studies/{name}" + route, study);
    }
    Api.eventually().until(() -> api.getJson("/api/v1/studies").get(0).hasNonNull("report"));
    post("/api/v1/studies/{name}/cancellation", "");
  }

  private static void post(String path, String body) {
    check(path.split("\\?")[0], "post", api.post(filled(path), body));
  }

  private static void check(String path, String verb, HttpResponse<String> response) {
    String type = response.headers().firstValue("Content-Type").orElse("").split(";")[0];
    JsonNode content =
        document
            .get("paths")
            .get(path)
            .at("/" + verb + "/responses/" + response.statusCode() + "/content");
    assertThat(content.has(type))
        .as(
            "%s %s gives %d as %s: %.200s",
            verb, path, response.statusCode(), type, response.body())
        .isTrue();
    if (type.equals("application/json")) {
      ObjectNode schema = content.get(type).get("schema").deepCopy();
      schema.set("components", closed(document.get("components").deepCopy()));
      assertThat(
              SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                  .getSchema(schema)
                  .validate(Api.json(response)))
          .as(verb + " " + path)
          .isEmpty();
    }
  }

  /**
   * The document lets later releases add fields. Here, one that it does not describe is a fault.
   */
  private static JsonNode closed(JsonNode components) {
    components
        .get("schemas")
        .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    return components;
  }

  private static String filled(String path) {
    for (Map.Entry<String, String> example : EXAMPLES.entrySet()) {
      path = path.replace("{" + example.getKey() + "}", example.getValue());
    }
    return path.replace("{alert}", alertId);
  }

  private static List<String> routes(Javalin server) {
    return server.unsafe.internalRouter.allHttpHandlers().stream()
        .map(handler -> handler.endpoint)
        .filter(route -> route.method.isHttpMethod())
        .map(route -> route.method.name().toLowerCase(Locale.ROOT) + " " + route.path)
        .map(route -> route.replace('<', '{').replace('>', '}'))
        .toList();
  }

  private static String trucks() {
    return Examples.trucks(0, 30) + Examples.trucks(40, 1) + Examples.truck(1, 1, "[70, -5]");
  }
}
