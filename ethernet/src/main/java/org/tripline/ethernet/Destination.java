package org.tripline.ethernet;

/** Where a publisher sends. VLAN 0 carries the priority alone. */
public record Destination(MacAddress mac, int appId, int vlan, int priority) {}
