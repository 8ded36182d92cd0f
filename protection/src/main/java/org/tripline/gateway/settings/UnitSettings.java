package org.tripline.gateway.settings;

import java.util.List;

/** The settings of a zone that lies between other zones' breakers, and has none of its own. */
interface UnitSettings extends ZoneSettings {
  /** In the order of its terminals. */
  List<Loan> loans();
}
