package org.tripline.testset.transients;

/**
 * A fault from one phase to earth, on the feeder of a {@link CoilFeeder}.
 *
 * @param place a section such as BC, or {@link #GRID} or {@link #BUSBAR}
 * @param fraction of the section, from its head
 * @param phase from 0 for A
 * @param endSeconds it goes out for good at the next current zero, or within 12 ms
 * @param longestBurnSeconds an arc burns for up to this, pauses and strikes again; infinite for a
 *     steady fault
 */
public record EarthFault(
    String place,
    double fraction,
    int phase,
    double ohms,
    double startSeconds,
    double endSeconds,
    double longestBurnSeconds) {

  public static final String GRID = "grid";
  public static final String BUSBAR = "busbar";

  public static EarthFault lasting(String place, int phase, double ohms, double startSeconds) {
    return new EarthFault(
        place, 0.5, phase, ohms, startSeconds, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public EarthFault until(double seconds) {
    return new EarthFault(place, fraction, phase, ohms, startSeconds, seconds, longestBurnSeconds);
  }

  public EarthFault restriking(double burnSeconds) {
    return new EarthFault(place, fraction, phase, ohms, startSeconds, endSeconds, burnSeconds);
  }

  public EarthFault at(double share) {
    return new EarthFault(place, share, phase, ohms, startSeconds, endSeconds, longestBurnSeconds);
  }
}
