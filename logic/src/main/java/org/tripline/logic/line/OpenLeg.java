package org.tripline.logic.line;

import java.util.List;

/**
 * Stands in for an end that is isolated, so that its leg's charging current is still allowed for.
 * No current enters there, and its voltage is the tee's. That lies between the other two ends'
 * voltages as the tee does between their legs' inductances.
 */
final class OpenLeg {
  // By isolated end: the share of the next end's voltage. The end after that has the rest.
  private final double[] aerialShare = new double[3];
  private final double[] zeroShare = new double[3];

  OpenLeg(List<LineModel> legs) {
    for (int end = 0; end < 3; end++) {
      LineModel next = legs.get((end + 1) % 3);
      LineModel last = legs.get((end + 2) % 3);
      aerialShare[end] =
          share(
              next.lengthKm() * next.positive().henriesPerKm(),
              last.lengthKm() * last.positive().henriesPerKm());
      zeroShare[end] =
          share(
              next.lengthKm() * next.zero().henriesPerKm(),
              last.lengthKm() * last.zero().henriesPerKm());
    }
  }

  void fill(LineInput input) {
    int end = input.isolatedEnd;
    int next = 3 * ((end + 1) % 3);
    int last = 3 * ((end + 2) % 3);
    double[] volts = input.volts;
    double zeroApart = 0;
    for (int phase = 0; phase < 3; phase++) {
      zeroApart += (volts[next + phase] - volts[last + phase]) / 3;
    }
    for (int phase = 0; phase < 3; phase++) {
      double aerialApart = volts[next + phase] - volts[last + phase] - zeroApart;
      volts[3 * end + phase] =
          volts[last + phase] + aerialShare[end] * aerialApart + zeroShare[end] * zeroApart;
      input.amps[3 * end + phase] = 0;
      input.passingAmps[3 * end + phase] = 0;
    }
  }

  private static double share(double ownHenries, double otherHenries) {
    return otherHenries / (ownHenries + otherHenries);
  }
}
