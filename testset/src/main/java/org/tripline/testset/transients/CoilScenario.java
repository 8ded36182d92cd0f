package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tripline.testset.transients.FeederSimulator.Generation;

/** What is to be simulated. Set the fields, then hand it to a {@link CoilFeeder}. */
public final class CoilScenario {
  public long seed;
  public double hertz = 50;
  public double degrees;
  public Generation generation = Generation.SYNCHRONOUS;

  /** Of 1.5 MVA at each bus. */
  public double loadShare = 1;

  /** Of each phase to earth, in the rest of the network. */
  public double gridFarads = 8e-6;

  /** By how much phase A's capacitance there exceeds the others', which displaces the neutral. */
  public double asymmetry;

  /** The coil's current over the network's capacitive one; 0 for an isolated neutral. */
  public double compensation = 1.05;

  /** The network's active current to earth over its capacitive one. */
  public double damping = 0.04;

  public double coilOffSeconds = Double.POSITIVE_INFINITY;

  /** Those in one section share the place of the first. */
  public final List<EarthFault> faults = new ArrayList<>();

  /** A load that is switched on, at a bus from 0 for A. */
  public record Load(
      int bus, double voltAmperes, double powerFactor, double seconds, double offSeconds) {}

  public final List<Load> loads = new ArrayList<>();

  /** The most that each CT's gain is off, and the most by which it lags. */
  public double ctError = 0.006;

  public double ctDegrees = 1;

  /** The relays whose CTs are reversed. */
  public final Set<String> reversed = new HashSet<>();

  /** By relay, from when its values are invalid. */
  public final Map<String, Double> lostSeconds = new HashMap<>();

  /** From that time, a phase's VT passes only that share of its voltage. */
  public record Fuse(int phase, double leftShare, double seconds) {}

  public final List<Fuse> fuses = new ArrayList<>();
}
