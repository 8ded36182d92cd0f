package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.yaml.Registered;
import org.tripline.gateway.yaml.Setting;

/** What one breaker of a feeder has beside its part in the scheme. */
public record FeederBreaker(
    @Setting(doc = "The GOOSE status that is on while the breaker is closed.")
        @Nullable Status position,
    @Registered("/META-INF/tripline/feeder-functions") List<FunctionSettings> functions) {
  static final FeederBreaker PLAIN = new FeederBreaker(null, List.of());

  boolean checksVoltages() {
    return functions.stream()
        .map(each -> each instanceof Commanding.Source source ? source.commanding() : null)
        .anyMatch(commanding -> commanding != null && commanding.checksVoltages());
  }
}
