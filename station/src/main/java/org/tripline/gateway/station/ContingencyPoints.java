package org.tripline.gateway.station;

/** The points of the worst contingency: its margin, and the branch whose loss it is. */
public record ContingencyPoints(
    Point lambda, Point megawatts, Point fromBus, Point toBus, Point circuit, Point unsolved) {
  static ContingencyPoints add(DeviceBuilder device) {
    device.group("grid");
    device.node("Ctg", "GGIO", 1, "worst contingency");
    return device.apart(
        () ->
            new ContingencyPoints(
                device.measurand(
                    "AnIn1",
                    11,
                    "margin after the worst contingency, as a share of the present load",
                    "pu",
                    1),
                device.measurand("AnIn2", 12, "margin after the worst contingency", "MW", 1),
                device.status("IntIn1", Cdc.INS, 13, "first bus of the worst contingency's branch"),
                device.status(
                    "IntIn2", Cdc.INS, 14, "second bus of the worst contingency's branch"),
                device.status("IntIn3", Cdc.INS, 15, "circuit of the worst contingency's branch"),
                device.status(
                    "Alm1", Cdc.SPS, 16, "the worst contingency leaves no power flow solution")));
  }
}
