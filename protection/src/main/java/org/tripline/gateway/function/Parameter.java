package org.tripline.gateway.function;

import java.util.List;
import org.tripline.logic.overcurrent.Curve;

/**
 * One of a function's main settings, as SCADA reads it. Its names never change.
 *
 * @param node where it is
 * @param value in that unit; 0 for what is not in use. For a curve, its number in IEC 61850-7-3
 * @param extension whether the standard's class of node lacks it
 */
public record Parameter(
    Node node,
    String object,
    Kind kind,
    double value,
    String unit,
    String meaning,
    boolean extension) {
  /** Its common data class. */
  public enum Kind {
    ANALOG,
    WHOLE,
    CURVE
  }

  /** A logical node, named as in an {@link Output.Address}. */
  public record Node(int terminal, String prefix, String lnClass) {
    public Parameter analog(String object, double value, String unit, String meaning) {
      return new Parameter(
          this, object, Kind.ANALOG, Double.isFinite(value) ? value : 0, unit, meaning, false);
    }

    public Parameter time(String object, double seconds, String meaning) {
      return new Parameter(
          this, object, Kind.WHOLE, Math.rint(seconds * 1e3), "ms", meaning, false);
    }

    public Parameter count(String object, int count, String meaning) {
      return new Parameter(this, object, Kind.WHOLE, count, "", meaning, false);
    }

    /** The multiplier of a definite time is its delay in seconds. */
    public List<Parameter> timing(Curve curve, double multiplier) {
      boolean definite = curve == Curve.DEFINITE_TIME;
      return List.of(
          new Parameter(this, "TmACrv", Kind.CURVE, numberOf(curve), "", "curve", false),
          analog(
              "TmMult", definite ? 0 : multiplier, "", "time multiplier; 0 with a definite time"),
          time("OpDlTmms", definite ? multiplier : 0, "definite time; 0 with an inverse curve"));
    }
  }

  public Parameter asExtension() {
    return new Parameter(node, object, kind, value, unit, meaning, true);
  }

  private static int numberOf(Curve curve) {
    return switch (curve) {
      case IEEE_EXTREMELY_INVERSE -> 1;
      case IEEE_VERY_INVERSE -> 2;
      case IEEE_MODERATELY_INVERSE -> 4;
      case STANDARD_INVERSE -> 9;
      case VERY_INVERSE -> 10;
      case EXTREMELY_INVERSE -> 12;
      case DEFINITE_TIME -> 15;
    };
  }
}
