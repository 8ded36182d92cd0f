package org.tripline.logic.line;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;

/** What a fault was. It is complete when handed over, and may then be read on any thread. */
@SuppressWarnings("EnumOrdinal") // an array by element, since a map would box
public final class FaultReport {
  private final LineSettings settings;
  private final Sampling sampling;
  private final FaultType type;
  private final LinePhasors mean;
  private final int[] samplesAgo;
  private final boolean locatable;
  private final boolean sudden;
  private final boolean stoodBefore;

  FaultReport(
      LineSettings settings,
      Sampling sampling,
      FaultType type,
      LinePhasors mean,
      int[] samplesAgo,
      boolean locatable,
      boolean sudden,
      boolean stoodBefore) {
    this.settings = settings;
    this.sampling = sampling;
    this.type = type;
    this.samplesAgo = samplesAgo.clone();
    this.locatable = locatable;
    this.mean = mean;
    this.sudden = sudden;
    this.stoodBefore = stoodBefore;
  }

  public FaultType type() {
    return type;
  }

  /** With three ends, the one whose leg has the fault; empty if there is no {@link #location}. */
  public OptionalInt leg() {
    return onTee().stream().mapToInt(TeeLocator.Place::leg).findAny();
  }

  private Optional<TeeLocator.Place> onTee() {
    return settings.legs().isEmpty() || !locatable
        ? Optional.empty()
        : Optional.of(
                new TeeLocator(
                        settings.legs(),
                        mean.corrected(),
                        mean.hertz(),
                        sampling,
                        mean.isolatedEnd())
                    .locate())
            .filter(place -> !Double.isNaN(place.fraction()));
  }

  /**
   * The fraction of the line from its first end, or of the faulted {@link #leg} from that leg's
   * end; empty without line data and voltages.
   */
  public OptionalDouble location() {
    if (!settings.legs().isEmpty()) {
      return onTee().stream().mapToDouble(TeeLocator.Place::fraction).findAny();
    }
    Map<Integer, Reactor> inService = new HashMap<>(settings.reactors());
    inService.keySet().removeIf(mean::reactorOut);
    Taps taps = Taps.of(settings.model(), settings.lineVolts());
    Phasor[] phasors =
        taps == null
            ? mean.corrected()
            : TapLoad.without(taps, settings.model(), mean.corrected(), mean.hertz(), inService);
    double place =
        locatable
            ? new FaultLocator(settings.model(), inService, phasors, mean.hertz(), sampling)
                .locate()
            : Double.NaN;
    return Double.isNaN(place) ? OptionalDouble.empty() : OptionalDouble.of(place);
  }

  /** The RMS current at an end. */
  public double amps(int end, int phase) {
    return mean.corrected()[LineSignals.ampsAt(end) + phase].abs();
  }

  /** The RMS voltage to earth at an end; NaN if it has none. */
  public double volts(int end, int phase) {
    return mean.hasVolts(end)
        ? mean.corrected()[LinePhasors.voltsAt(end) + phase].abs()
        : Double.NaN;
  }

  public LinePhasors phasors() {
    return mean;
  }

  public LineSettings settings() {
    return settings;
  }

  /** Whether both ends had voltages that nothing had put in doubt. */
  public boolean voltagesTrusted() {
    return locatable;
  }

  /** Whether it began with a sudden change of current, as a fault does. */
  public boolean sudden() {
    return sudden;
  }

  /** Whether a differential current was standing before it. */
  public boolean stoodBefore() {
    return stoodBefore;
  }

  /** The elements that operated, each with how long before this report it first did. */
  public Map<Element, Double> secondsSinceOperating() {
    Map<Element, Double> times = new EnumMap<>(Element.class);
    for (Element element : Element.values()) {
      if (samplesAgo[element.ordinal()] >= 0) {
        times.put(element, samplesAgo[element.ordinal()] / sampling.perSecond());
      }
    }
    return times;
  }
}
