package org.tripline.gateway.settings;

/** How the gateway runs: its mode, and LPHD.Sim. */
public record Operation(Mode mode, boolean simulation) {
  public boolean inService() {
    return mode == Mode.ON && !simulation;
  }
}
