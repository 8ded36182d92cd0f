package org.tripline.logic.onload;

import java.util.List;
import org.tripline.logic.onload.Finding.Quantity;

/** A terminal's name, and its lists of channels as the settings have them, for a cure to quote. */
public record Terminal(String name, List<String> currents, List<String> voltages) {
  /** With the usual channels. */
  public static Terminal named(String name) {
    return new Terminal(name, List.of("IA", "IB", "IC"), List.of("VA", "VB", "VC"));
  }

  List<String> channels(Quantity quantity) {
    return quantity == Quantity.CURRENT ? currents : voltages;
  }
}
