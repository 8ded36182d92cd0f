package org.tripline.gateway.settings;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.StreamSpec;

/**
 * Everything in the settings that one zone depends on. A zone whose plan is equal after a reload
 * keeps running.
 *
 * @param scheme its {@link Line}, {@link Feeder} or {@link Bay}; null for the system zone, which
 *     only watches the streams and inputs that no other zone has
 * @param inputs other devices' statuses, by what they mean here
 * @param historySeconds how long its samples are kept for the recorder
 */
public record ZonePlan(
    String gateway,
    String name,
    @Nullable Record scheme,
    Map<String, StreamSettings> streams,
    Sampling sampling,
    List<Terminal> terminals,
    Map<String, Status> inputs,
    double historySeconds) {
  public static final String SYSTEM = "System";
  public static final String GRID = "Grid";
  public static final String BLOCK_INPUT = "block";
  public static final String TRANSFER_TRIP_INPUT = "transfer trip";

  public static String reactorInput(String end) {
    return "reactor at " + end;
  }

  /** How alarms name it, such as "line MN". */
  public String title() {
    return scheme == null
        ? "system"
        : scheme.getClass().getSimpleName().toLowerCase(Locale.ROOT) + " " + name;
  }

  /** The station name in its records. */
  public String station() {
    return gateway + " " + name;
  }

  public String inputTitle(String input) {
    return title() + " input " + input;
  }

  public static String streamTitle(String stream) {
    return "stream " + stream;
  }

  /** In a feeder that is shared, the other gateways. */
  public List<String> peers() {
    return scheme instanceof Feeder feeder
        ? feeder.gateways().keySet().stream().filter(other -> !other.equals(gateway)).toList()
        : List.of();
  }

  public String peerTitle(String peer) {
    return title() + " link to " + peer;
  }

  public List<StreamSpec> streamSpecs() {
    return streams.entrySet().stream()
        .map(named -> named.getValue().spec(named.getKey(), sampling.nominalHertz()))
        .toList();
  }

  public StreamSettings stream(String streamName) {
    return Objects.requireNonNull(streams.get(streamName));
  }
}
