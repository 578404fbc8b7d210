package io.spanwatch.dashboards.api;

import io.javalin.http.Context;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a request's query. A misspelt parameter is refused, since ignoring it would mislead. */
public final class Query {
  private Query() {}

  public static void allow(Context request, String... names) {
    request
        .queryParamMap()
        .forEach(
            (name, values) -> {
              if (!List.of(names).contains(name)) {
                String known = names.length == 0 ? "none" : String.join(", ", names);
                throw new Problem(
                    400, "unknown parameter '" + name + "'; this route takes " + known);
              }
              if (values.size() > 1) {
                throw new Problem(400, "the parameter '" + name + "' is given twice");
              }
            });
  }

  public static @Nullable String choice(Context request, String name, String... choices) {
    String value = request.queryParam(name);
    if (value != null && !List.of(choices).contains(value)) {
      throw new Problem(
          400, name + " must be " + String.join(" or ", choices) + ", not '" + value + "'");
    }
    return value;
  }

  public static @Nullable Double number(Context request, String name) {
    String value = request.queryParam(name);
    try {
      return value == null ? null : new BigDecimal(value).doubleValue();
    } catch (NumberFormatException e) {
      throw new Problem(400, name + " must be a number such as 0.02, not '" + value + "'");
    }
  }
}
