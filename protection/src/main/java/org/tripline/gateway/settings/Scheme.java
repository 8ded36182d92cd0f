package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.goose.StatusInput;
import org.tripline.logic.onload.TerminalCheck;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.sv.StreamSpec;

/**
 * One kind of zone. It says what the zone is made of, so that nothing else needs to know its kind.
 */
public interface Scheme {

  /** Such as "line". */
  String kind();

  /** The free text that its settings give it. */
  default @Nullable String description() {
    return null;
  }

  /** Those that compare the zone's terminals. The first is its main protection. */
  List<ProtectionFunction> functions(ZonePlan plan);

  /** If not, it relies on its terminals' own functions, whatever else it lists. */
  default boolean hasMainProtection() {
    return true;
  }

  /** Its on-load check. By default each terminal is judged by itself. */
  default ZoneCheck onLoad(ZonePlan plan) {
    return TerminalCheck.ofEach(plan.terminals().stream().map(OnLoadChecks::of).toList());
  }

  /** The same, for a check that needs to know how the zone's inputs stand, by their names. */
  default ZoneCheck onLoad(ZonePlan plan, Function<String, StatusInput.Status> inputs) {
    return onLoad(plan);
  }

  /** How long a late stream is waited for. */
  default long waitNanos() {
    return 0;
  }

  /** Whether streams on a local clock are known to follow the same one. */
  default boolean sharedLocalClock() {
    return false;
  }

  /** Whether its terminals lie in different substations. */
  default boolean spansSubstations() {
    return false;
  }

  /** The streams in which terminals' samples go to other gateways, by the terminal's number. */
  default Map<Integer, StreamSpec> feeds(ZonePlan plan) {
    return Map.of();
  }

  /** The currents that its functions read beside its terminals', by their keys under the zone. */
  default Map<String, SingleCurrent> singleCurrents(List<Terminal> terminals) {
    return Map.of();
  }

  /** The inputs without which it cannot decide, as they might stand in service: for the warm-up. */
  default Map<String, Boolean> usualInputs() {
    return Map.of();
  }

  /** Other zones' breakers that each of its trips opens too. */
  default List<String> alsoTrips() {
    return List.of();
  }

  /** What the page draws it from, under the name of its kind; empty for a single terminal. */
  default Map<String, Object> layout() {
    return Map.of();
  }

  /** A heading for people, and any further lines. Its functions' declarations say the rest. */
  List<String> describe(ZonePlan plan);

  /** Where the address of each message that it sends is set, by its gocbRef. */
  Map<String, Addressing> addressing(ZonePlan plan);

  /**
   * The settings of one GOOSE message.
   *
   * @param place their keys in the file, such as bays.F1.goose
   */
  record Addressing(String place, GooseSettings settings) {}
}
