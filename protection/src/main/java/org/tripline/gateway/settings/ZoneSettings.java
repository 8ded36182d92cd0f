package org.tripline.gateway.settings;

/** The settings record of a kind of zone. */
interface ZoneSettings {
  Scheme scheme();
}
