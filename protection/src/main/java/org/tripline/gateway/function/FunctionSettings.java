package org.tripline.gateway.function;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;

/**
 * The settings record of some functions that any line end or bay may have. Its components become
 * keys of that end or bay, and a line in {@link #REGISTER} makes it known.
 */
public interface FunctionSettings {
  String REGISTER = "/META-INF/tripline/functions";

  /**
   * Those that are set.
   *
   * @throws org.tripline.gateway.yaml.InvalidSetting if they do not fit the site
   */
  List<ProtectionFunction> functions(Site site);

  /**
   * The same, for settings that build on others.
   *
   * @param earlier the terminal's functions that run before these
   * @param trip its breaker's message; null while the settings are only being checked
   */
  default List<ProtectionFunction> functions(
      Site site, List<ProtectionFunction> earlier, @Nullable ControlBlock trip) {
    return functions(site);
  }

  /** Where both ends of a line are here, refuses settings that do not fit the other end's. */
  default void requireFit(List<FunctionSettings> farEnd) {}

  /** These settings, on a line whose other end is in another gateway's logical device. */
  default FunctionSettings hearing(String farDevice, String farEnd) {
    return this;
  }

  /** What is valid at the site but risky, by its keys under the end or bay. */
  default Map<String, String> doubts(Site site) {
    return Map.of();
  }

  /** Each of its pickups that is a current, in amperes, by its keys under the end or bay. */
  default Map<String, Double> pickupsAmps() {
    return Map.of();
  }
}
