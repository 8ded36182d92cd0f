package org.tripline.gateway.function;

import java.util.List;
import java.util.Map;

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

  /** Each of its pickups that is a current, in amperes, by its keys under the end or bay. */
  default Map<String, Double> pickupsAmps() {
    return Map.of();
  }
}
