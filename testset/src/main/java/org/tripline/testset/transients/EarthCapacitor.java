package org.tripline.testset.transients;

/** A capacitance from one node to earth, with its losses beside it. */
final class EarthCapacitor {
  private static final double OLD_SHARE = (1 - TownFeeder.WEIGHT) / TownFeeder.WEIGHT;

  private final Network network;
  private final int node;
  private final double siemens;
  private double historyAmps;

  EarthCapacitor(Network network, int node, double farads, double lossSiemens, double stepSeconds) {
    this.network = network;
    this.node = node;
    siemens = farads / (TownFeeder.WEIGHT * stepSeconds);
    network.connect(node, Network.EARTH, siemens + lossSiemens);
  }

  void inject() {
    network.draw(node, Network.EARTH, historyAmps);
  }

  void update() {
    double charging = siemens * network.volts[node];
    historyAmps = -charging - OLD_SHARE * (charging + historyAmps);
  }
}
