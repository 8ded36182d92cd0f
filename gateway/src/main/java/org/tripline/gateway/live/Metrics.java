package org.tripline.gateway.live;

import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Named numbers, read on demand, in the text format of Prometheus. Any thread may use it. */
final class Metrics {
  /**
   * Takes one number of a metric. The suffix is its labels in braces, after any ending of its name.
   */
  interface Sink {
    void put(String suffix, Number value);
  }

  private record Metric(String name, String type, String help, Consumer<Sink> reader) {}

  private final List<Metric> metrics = new CopyOnWriteArrayList<>();

  /** One whose name ends in _total is a counter, and any other a gauge. */
  void add(String name, String help, Consumer<Sink> reader) {
    metrics.add(
        new Metric(
            "tripline_" + name, name.endsWith("_total") ? "counter" : "gauge", help, reader));
  }

  void addOne(String name, String help, LongSupplier value) {
    add(name, help, sink -> sink.put("", value.getAsLong()));
  }

  void addHistogram(String name, String help, Consumer<Sink> reader) {
    metrics.add(new Metric("tripline_" + name, "histogram", help, reader));
  }

  /** They come as name, value, name, value. */
  static String label(String... pairs) {
    StringJoiner labels = new StringJoiner(",", "{", "}");
    for (int i = 0; i < pairs.length; i += 2) {
      String value = pairs[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
      labels.add(pairs[i] + "=\"" + value + "\"");
    }
    return labels.toString();
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (Metric metric : metrics) {
      text.append("# HELP ").append(metric.name()).append(' ').append(metric.help());
      text.append("\n# TYPE ").append(metric.name()).append(' ').append(metric.type()).append('\n');
      metric
          .reader()
          .accept(
              (suffix, value) ->
                  text.append(metric.name()).append(suffix).append(' ').append(value).append('\n'));
    }
    return text.toString();
  }
}
