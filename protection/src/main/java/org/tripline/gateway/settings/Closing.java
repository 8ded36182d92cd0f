package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a function that closes a breaker needs of the gateway.
 *
 * @param alsoAfter the codes of further causes whose trips it may follow
 * @param openPoleSeconds the longest that it leaves one pole open
 * @param across the voltage on the side of the breaker where the terminal's own VTs are not
 */
public record Closing(
    GooseSettings goose,
    double pulseSeconds,
    List<String> alsoAfter,
    double openPoleSeconds,
    @Nullable SingleVoltage across) {
  /** The key of its section, under an end or a bay. */
  static final String KEY = "reclose";

  /** A function's settings that may ask for it. */
  public interface Source {
    @Nullable Closing closing();
  }
}
