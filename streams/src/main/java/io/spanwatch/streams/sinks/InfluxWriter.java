package io.spanwatch.streams.sinks;

import com.influxdb.client.InfluxDBClient;
import com.influxdb.client.InfluxDBClientFactory;
import com.influxdb.client.InfluxDBClientOptions;
import com.influxdb.client.write.Point;
import com.influxdb.exceptions.InfluxException;
import io.spanwatch.ingest.settings.Secret;
import io.spanwatch.ingest.settings.ServiceSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/**
 * Writes points with the official client, which uses the write endpoint of InfluxDB 2 and 3. If the
 * server lacks that endpoint, as 1.x may, the request is sent to {@code /write}, and the database
 * is created if it is missing.
 */
final class InfluxWriter implements AutoCloseable {
  private static final Pattern PARTIAL =
      Pattern.compile("(?s)partial write.*dropped[= ](\\d{1,9})");

  /** The points that the server left out of a write whose other points it stored. */
  record Dropped(int points, boolean beyondRetention) {}

  private final ServiceSettings.Influx settings;
  private final InfluxDBClient client;
  private volatile boolean firstVersion;

  InfluxWriter(ServiceSettings.Influx settings) {
    this.settings = settings;
    OkHttpClient.Builder http =
        new OkHttpClient.Builder()
            .addInterceptor(this::route)
            .followRedirects(false)
            .callTimeout(Duration.ofSeconds(30))
            .readTimeout(Duration.ofSeconds(30));
    this.client =
        InfluxDBClientFactory.create(
            InfluxDBClientOptions.builder()
                .url(settings.endpoint().uri().toString())
                .org(settings.org())
                .bucket(settings.bucket())
                .okHttpClient(http)
                .build());
  }

  Dropped write(List<Point> points) throws NotTakenException {
    try {
      client.getWriteApiBlocking().writePoints(points);
      return new Dropped(0, false);
    } catch (InfluxException e) {
      if (e.status() == 0) {
        throw new NotTakenException(e.getCause() == null ? e : e.getCause());
      }
      String reason = String.valueOf(e.getMessage());
      Matcher partial = PARTIAL.matcher(reason);
      if (e.status() / 100 == 4 && partial.find()) {
        return new Dropped(Integer.parseInt(partial.group(1)), reason.contains("retention policy"));
      }
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      headers.putAll(e.headers());
      throw new NotTakenException(e.status(), headers.get("Retry-After"));
    }
  }

  @Override
  public void close() {
    client.close();
  }

  private Response route(Interceptor.Chain chain) throws IOException {
    Secret authorization = settings.endpoint().authorization();
    Request request =
        authorization == null
            ? chain.request()
            : chain.request().newBuilder().header("Authorization", authorization.value()).build();
    if (!firstVersion) {
      Response response = chain.proceed(request);
      if (response.code() != 404 || !isFirstVersion(response)) {
        return response;
      }
      response.close();
    }
    Request write =
        request
            .newBuilder()
            .url(
                url(settings, "/write")
                    .addQueryParameter("db", settings.bucket())
                    .addQueryParameter("precision", "s")
                    .build())
            .build();
    Response response = chain.proceed(write);
    firstVersion = response.code() != 404;
    if (response.code() != 404) {
      return response;
    }
    response.close();
    // The settings allow only plain names, so the name cannot break out of its quotes.
    FormBody create =
        new FormBody.Builder().add("q", "CREATE DATABASE \"" + settings.bucket() + "\"").build();
    chain
        .proceed(
            request
                .newBuilder()
                .url(url(settings, "/query").build())
                .removeHeader("Content-Type")
                .removeHeader("Content-Encoding")
                .post(create)
                .build())
        .close();
    return chain.proceed(write);
  }

  static boolean isFirstVersion(Response response) {
    String version = response.header("X-Influxdb-Version");
    return version == null || !version.matches("v?[2-9].*");
  }

  static HttpUrl.Builder url(ServiceSettings.Influx settings, String path) {
    return HttpUrl.get(settings.endpoint().below(path).toString()).newBuilder();
  }
}
