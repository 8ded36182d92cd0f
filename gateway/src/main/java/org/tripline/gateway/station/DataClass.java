package org.tripline.gateway.station;

import java.util.List;

/** The IEC 61850-7-3 common data classes that live points belong to, with their live leaves. */
public enum DataClass {
  SPS(Point.Type.BOOLEAN, "stVal"),
  INS(Point.Type.INTEGER, "stVal"),
  ENS(Point.Type.INTEGER, "stVal"),
  SPC(Point.Type.BOOLEAN, "stVal"),
  ENC(Point.Type.INTEGER, "stVal"),
  ACT(Point.Type.BOOLEAN, "general phsA phsB phsC"),
  /** Start and direction. Its leaf dirGeneral is 0 unknown, 1 forward, 2 backward. */
  ACD(Point.Type.BOOLEAN, "general dirGeneral"),
  MV(Point.Type.FLOAT, "mag.f"),
  WYE(Point.Type.FLOAT, "phsA.cVal.mag.f phsB.cVal.mag.f phsC.cVal.mag.f"),
  /** Positive, negative and zero sequence. */
  SEQ(Point.Type.FLOAT, "c1.cVal.mag.f c2.cVal.mag.f c3.cVal.mag.f");

  private final Point.Type type;
  private final String leaves;

  DataClass(Point.Type type, String leaves) {
    this.type = type;
    this.leaves = leaves;
  }

  public List<String> leaves() {
    return List.of(leaves.split(" ", -1));
  }

  Point.Type typeOf(String leaf) {
    return leaf.equals("dirGeneral") ? Point.Type.INTEGER : type;
  }
}
