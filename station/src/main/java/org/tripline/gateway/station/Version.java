package org.tripline.gateway.station;

import java.util.Objects;

/** The product's version. */
public final class Version {
  private Version() {}

  public static String number() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "development");
  }
}
