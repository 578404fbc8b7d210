package io.spanwatch.ingest.samples.tdms;

import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.sources.Source;
import io.spanwatch.text.Numbers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file's channels. All of its structure is checked here, so that a damaged file is refused before
 * any value is used.
 *
 * @param cut whether it ends within a segment, as one does whose logger was stopped
 */
public record TdmsFile(List<TdmsChannel> channels, boolean cut) {
  /** LabVIEW counts from the start of 1904, which is this many seconds from 1970. */
  public static final long EPOCH_S = -2_082_844_800L;

  private static final int MOST_PROPERTIES = 50_000;
  private static final int LONGEST_PROPERTY = 100;
  private static final Pattern CHANNEL = Pattern.compile("/'((?:[^']|'')*+)'/'((?:[^']|'')*+)'");

  public static TdmsFile of(Source source) {
    Survey survey = new Survey(source.name());
    try (Segments segments = new Segments(source, survey)) {
      while (segments.next()) {
        long last = segments.chunks() - 1;
        segments
            .chunk()
            .places()
            .forEach(
                (path, place) ->
                    survey.values(
                        path,
                        place.index(),
                        last * place.index().count() + segments.countIn(last, place)));
      }
      return new TdmsFile(
          segments.paths().stream().map(survey::finished).flatMap(Optional::stream).toList(),
          segments.isCut());
    }
  }

  /** Keeps the properties that reading needs. */
  private static final class Survey implements Segments.Listener {
    private final String source;
    private final Map<String, Map<String, Object>> properties = new HashMap<>();
    private final Map<String, Optional<TdmsChannel>> channels = new HashMap<>();
    private final Set<String> changed = new HashSet<>();

    /**
     * The channels whose first values came with their times. Later times are another recording's.
     */
    private final Set<String> timed = new HashSet<>();

    private int kept;
    private boolean anyValues;

    Survey(String source) {
      this.source = source;
    }

    @Override
    public void property(String path, String name, Object value) {
      boolean scales =
          name.startsWith("NI_Scal")
              || name.equals("NI_Number_Of_Scales")
              || name.equals("unit_string");
      if ((!scales && (!name.startsWith("wf_") || timed.contains(path)))
          || name.length() > LONGEST_PROPERTY) {
        return;
      }
      Object held =
          value instanceof String text && text.length() > LONGEST_PROPERTY
              ? text.substring(0, LONGEST_PROPERTY)
              : value;
      Map<String, Object> own = propertiesOf(path);
      Object before = own.putIfAbsent(name, held);
      if (before == null && ++kept > MOST_PROPERTIES) {
        throw new InputException(
            source
                + ": more than the limit of "
                + Numbers.whole(MOST_PROPERTIES)
                + " TDMS properties of scales and times");
      }
      if (before != null && !before.equals(held)) {
        boolean begun = channel(path).map(channel -> channel.count() > 0).orElse(anyValues);
        if (!begun) {
          own.put(name, held);
        } else if (scales) {
          changed.add(path);
        }
      }
    }

    void values(String path, RawIndex index, long count) {
      anyValues = true;
      if (propertiesOf(path).containsKey("wf_start_time")) {
        timed.add(path);
      }
      channel(path).ifPresent(channel -> channel.add(index, count));
    }

    Optional<TdmsChannel> finished(String path) {
      Optional<TdmsChannel> found = channel(path);
      found.ifPresent(
          channel -> {
            String group = "/'" + channel.group().replace("'", "''") + "'";
            String owner =
                Stream.of(path, group, "/")
                    .filter(one -> Scaling.isIn(propertiesOf(one)))
                    .findFirst()
                    .orElse(path);
            if (changed.contains(owner) || changed.contains(path)) {
              channel.refuse("a scale or a unit that changes within the file");
            }
            channel.scaleBy(propertiesOf(owner));
          });
      return found;
    }

    private Map<String, Object> propertiesOf(String path) {
      return properties.computeIfAbsent(path, unused -> new HashMap<>());
    }

    private Optional<TdmsChannel> channel(String path) {
      return channels.computeIfAbsent(
          path,
          unused ->
              Optional.of(CHANNEL.matcher(path))
                  .filter(Matcher::matches)
                  .map(
                      names ->
                          new TdmsChannel(
                              path,
                              names.group(1).replace("''", "'"),
                              names.group(2).replace("''", "'"),
                              propertiesOf(path))));
    }
  }
}
