package io.spanwatch.ingest.yaml;

import io.spanwatch.checks.Ids;
import io.spanwatch.checks.Require;
import io.spanwatch.cost.DiscountRate;
import io.spanwatch.ingest.InputException;
import io.spanwatch.ingest.IsoTimes;
import io.spanwatch.ingest.NearestName;
import io.spanwatch.ingest.sources.Confinement;
import io.spanwatch.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A value in a YAML file. Every refusal names the file, the line and the key. */
public final class YamlNode {
  /** How a number is written. */
  public static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Path file;
  private final String key;
  private final Node node;

  /** Turns the numbers under a key with a US unit into metric ones. It is 1 under any other key. */
  private final double toMetric;

  private @Nullable Map<String, YamlNode> entries;

  YamlNode(Path file, String key, Node node) {
    this(file, key, node, 1);
  }

  private YamlNode(Path file, String key, Node node, double toMetric) {
    this.file = file;
    this.key = key;
    this.node = node;
    this.toMetric = toMetric;
  }

  /** A mapping with no keys, standing for a file or a block that was left out. */
  public static YamlNode empty(Path file) {
    return new YamlNode(file, "", new MappingNode(Tag.MAP, List.of(), FlowStyle.BLOCK));
  }

  public InputException error(String cause) {
    return errorAt(node, cause);
  }

  /** Builds a value, and turns its constructor's refusal into an error at this node. */
  public <T> T checked(Supplier<T> builder) {
    try {
      return builder.get();
    } catch (IllegalArgumentException | DateTimeException e) {
      throw error(e.getMessage() + (isUs() ? " (the figures here are metric)" : ""));
    }
  }

  public boolean isMapping() {
    return node instanceof MappingNode;
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isNumber() {
    return node instanceof ScalarNode scalar && NUMBER.matcher(scalar.getValue().strip()).matches();
  }

  /** Refuses any other key in this mapping, naming the nearest known one. */
  public YamlNode allow(String... keys) {
    List<String> known = new ArrayList<>(Arrays.asList(keys));
    for (String metric : keys) {
      UsKey.inPlaceOf(metric).forEach(us -> known.add(us.name()));
    }
    for (NodeTuple tuple : tuples()) {
      String name = new YamlNode(file, key, tuple.getKeyNode()).text();
      if (!known.contains(name)) {
        String hint =
            NUMBER.matcher(name).matches()
                ? "write numbers with a decimal point and no thousands separator"
                : "the nearest known key is '" + NearestName.to(name, known) + "'";
        throw new UnknownKeyException(
            errorAt(tuple.getKeyNode(), "unknown key '" + name + "'; " + hint), known);
      }
    }
    return this;
  }

  /** The mapping's entries, in the file's order. */
  public Map<String, YamlNode> entries() {
    if (entries == null) {
      Map<String, YamlNode> found = new LinkedHashMap<>();
      for (NodeTuple tuple : tuples()) {
        String name = new YamlNode(file, key, tuple.getKeyNode()).text();
        String path = key.isEmpty() ? name : key + "." + name;
        if (found.put(name, new YamlNode(file, path, tuple.getValueNode(), toMetric)) != null) {
          throw errorAt(tuple.getKeyNode(), "the key '" + name + "' is given twice");
        }
      }
      entries = found;
    }
    return entries;
  }

  public boolean has(String name) {
    return find(name).isPresent();
  }

  /**
   * A key with a metric unit is also found under a {@link UsKey}, and its numbers are converted.
   */
  public Optional<YamlNode> find(String name) {
    YamlNode found = entries().get(name);
    for (UsKey us : UsKey.inPlaceOf(name)) {
      YamlNode twin = entries().get(us.name());
      if (twin != null) {
        if (found != null) {
          throw twin.error("the same quantity is given twice: as " + found.key + " too");
        }
        found = new YamlNode(file, twin.key, twin.node, us.metricPerUs());
      }
    }
    return Optional.ofNullable(found);
  }

  /** Whether this value was given in a US unit. */
  public boolean isUs() {
    return toMetric != 1;
  }

  /** This value as it is written, where it is a pure number under a key with a unit. */
  public YamlNode unitless() {
    return new YamlNode(file, key, node);
  }

  public YamlNode get(String name) {
    return find(name).orElseThrow(() -> error("the key '" + name + "' is missing"));
  }

  /** Like {@link #find}, but a key with a blank or null value is left out too. */
  public Optional<YamlNode> given(String name) {
    return find(name).filter(value -> !value.isBlank());
  }

  /** A block that may be left out or left empty. */
  public YamlNode block(String name) {
    return given(name).orElseGet(() -> empty(file));
  }

  /** A list that may be left out or left empty. */
  public List<YamlNode> items(String name) {
    return given(name).map(YamlNode::items).orElse(List.of());
  }

  public List<YamlNode> items() {
    if (!(node instanceof SequenceNode sequence)) {
      throw error("expected a list, such as [a, b] or lines that start with '- '");
    }
    List<YamlNode> items = new ArrayList<>();
    for (Node item : sequence.getValue()) {
      items.add(new YamlNode(file, key + "[" + (items.size() + 1) + "]", item, toMetric));
    }
    return items;
  }

  /** A list of numbers. {@code [22,5, 30]} is refused, because its first comma may be decimal. */
  public double[] numbers() {
    List<YamlNode> items = items();
    int tight = 0;
    for (int i = 1; i < items.size(); i++) {
      int gap =
          items.get(i).node.getStartMark().getIndex()
              - items.get(i - 1).node.getEndMark().getIndex();
      tight += gap == 1 ? 1 : 0;
    }
    if (tight > 0 && tight < items.size() - 1) {
      throw error("some commas may be decimal: use decimal points, and a blank after each comma");
    }
    return items.stream().mapToDouble(YamlNode::number).toArray();
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error("expected one value, not a list or a block");
    }
    if (isBlank()) {
      throw error("the value is missing");
    }
    return scalar.getValue().strip();
  }

  /** A name that can stand in an address, a file name and a topic's key. */
  public String id() {
    return checked(() -> Ids.require(text()));
  }

  public double number() {
    String text = text();
    double value = isNumber() ? Double.parseDouble(text.replace("_", "")) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error("expected a number with a decimal point and no unit, not '" + text + "'");
    }
    // Rounding makes 100 ft 30.48 m, with no stray last digit.
    return isUs() ? new BigDecimal(value * toMetric, new MathContext(14)).doubleValue() : value;
  }

  /** A key that may be left out, with the ends of its range allowed. */
  public double number(String name, double least, double most, double ifAbsent) {
    return find(name).map(value -> value.between(least, most)).orElse(ifAbsent);
  }

  public double positive() {
    return checked(() -> Require.positive("the value", number()));
  }

  public double nonNegative() {
    return checked(() -> Require.nonNegative("the value", number()));
  }

  public double between(double least, double most) {
    return checked(() -> Require.between("the value", number(), least, most));
  }

  public int whole(int least, int most) {
    double value = between(least, most);
    if (value != Math.rint(value)) {
      throw error("expected a whole number, not " + text());
    }
    return (int) value;
  }

  public boolean yesOrNo() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw error("expected true or false, not '" + text() + "'");
    };
  }

  /** One of an enum's constants. Letter case is ignored, and so are blanks, '-' and '_'. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    List<String> names = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      if (Words.squeezed(constant.name()).equals(Words.squeezed(text()))) {
        return constant;
      }
      names.add(Words.of(constant));
    }
    throw error("expected one of " + String.join(", ", names) + ", not '" + text() + "'");
  }

  public DiscountRate discountRate() {
    return checked(() -> new DiscountRate(number()));
  }

  public LocalDate date() {
    try {
      return LocalDate.parse(text());
    } catch (DateTimeException e) {
      throw error("expected a date as year-month-day, such as 2005-01-31, not '" + text() + "'");
    }
  }

  /** An ISO date or time. Without an offset it is in {@code zone}, and a date is its first hour. */
  public Instant instant(ZoneId zone) {
    return checked(() -> IsoTimes.parse(text(), zone));
  }

  public ZoneId zone() {
    try {
      return ZoneId.of(text());
    } catch (DateTimeException e) {
      throw error("unknown time zone '" + text() + "'; use a name such as UTC or Europe/Rome");
    }
  }

  /** A path, taken relative to the file that names it. */
  public Path path() {
    Path path = checked(() -> file.resolveSibling(text()));
    Optional<String> refusal = Confinement.refusal(path);
    if (refusal.isPresent()) {
      throw error(refusal.get());
    }
    return path;
  }

  private boolean isBlank() {
    return node instanceof ScalarNode scalar
        && (scalar.getValue().isBlank() || node.getTag().equals(Tag.NULL));
  }

  private List<NodeTuple> tuples() {
    if (!(node instanceof MappingNode mapping)) {
      throw error("expected keys and values, as in 'key: value'");
    }
    return mapping.getValue();
  }

  private InputException errorAt(Node place, String cause) {
    long line = place.getStartMark() == null ? 1 : place.getStartMark().getLine() + 1L;
    return InputException.at(file.toString(), line, key.isEmpty() ? cause : key + ": " + cause);
  }
}
