package org.tripline.logic.line;

import java.util.Map;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * A stretch of line with phasors at both its ends, for the checks that compare two ends. With two
 * ends it is the line. With three it is the leg of the end that agrees least with the others, which
 * are carried to the tee and stand there as its far end.
 */
final class Span {
  /** Laid out as those of a line with two ends. */
  final Phasor[] phasors;

  private final LineSignals signals;
  private final PiSection[] sections;
  private final int perCycle;
  private final double sensitiveAmps;

  // By 3·end + phase.
  private final Phasor[] teeAmps = Phasor.array(9);
  private final Phasor[] teeVolts = Phasor.array(9);

  private final Phasor own = new Phasor();
  private final Phasor work = new Phasor();
  private int near;

  Span(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    perCycle = sampling.perCycle();
    sensitiveAmps = settings.sensitiveAmps();
    boolean tee = !settings.legs().isEmpty();
    phasors = tee ? Phasor.array(LineSignals.DIFFERENTIAL) : signals.phasors;
    sections =
        tee
            ? settings.legs().stream()
                .map(leg -> new PiSection(leg, Map.of(), sampling))
                .toArray(PiSection[]::new)
            : new PiSection[] {new PiSection(settings, sampling)};
  }

  PiSection line() {
    return sections[near];
  }

  /** Takes up the newest phasors. Without voltages, the far end is the plain sum of the others. */
  void renew(boolean withVoltages, int isolatedEnd) {
    if (sections.length == 1) {
      return;
    }
    for (int i = 0; i < 9; i++) {
      teeAmps[i].set(signals.phasors[LineSignals.ampsChannel(i)]);
      teeVolts[i].set(signals.phasors[LineSignals.voltsChannel(i)]);
      if (withVoltages) {
        carry(sections[i / 3], teeAmps[i], teeVolts[i]);
      }
    }
    near = oddEnd(withVoltages, isolatedEnd);
    int next = (near + 1) % 3;
    int last = (near + 2) % 3;
    double nextShare = next == isolatedEnd ? 0 : last == isolatedEnd ? 1 : 0.5;
    for (int phase = 0; phase < 3; phase++) {
      phasors[LineSignals.CURRENTS + phase].set(signals.phasors[LineSignals.ampsAt(near) + phase]);
      phasors[LineSignals.VOLTAGES + phase].set(signals.phasors[LineSignals.voltsAt(near) + phase]);
      phasors[LineSignals.CURRENTS + 3 + phase]
          .set(teeAmps[3 * next + phase])
          .add(teeAmps[3 * last + phase], 1);
      phasors[LineSignals.VOLTAGES + 3 + phase]
          .set(0, 0)
          .add(teeVolts[3 * next + phase], nextShare)
          .add(teeVolts[3 * last + phase], 1 - nextShare);
    }
  }

  private void carry(PiSection leg, Phasor amps, Phasor volts) {
    double ofNominal = perCycle / signals.frequency.periodSamples();
    double b = leg.susceptance(ofNominal);
    amps.add(work.set(volts).multiply(0, b), -1);
    volts.add(work.set(amps).multiply(leg.seriesOhms, leg.reactanceOhms(ofNominal)), -1);
    amps.add(work.set(volts).multiply(0, b), -1);
  }

  private int oddEnd(boolean withVoltages, int isolatedEnd) {
    int odd = isolatedEnd == 0 ? 1 : 0;
    double least = Double.POSITIVE_INFINITY;
    for (int end = 0; end < 3; end++) {
      double left = withVoltages ? othersApartVolts(end) : unlikeShare(end);
      if (end != isolatedEnd && left < least) {
        least = left;
        odd = end;
      }
    }
    return odd;
  }

  /** How far the other two ends disagree on the tee's voltages. */
  private double othersApartVolts(int end) {
    double volts = 0;
    for (int phase = 0; phase < 3; phase++) {
      volts +=
          work.set(teeVolts[(3 * end + 3) % 9 + phase])
              .add(teeVolts[(3 * end + 6) % 9 + phase], -1)
              .abs();
    }
    return volts;
  }

  /** How much of the differential current no turning of this end's current could take away. */
  private double unlikeShare(int end) {
    double share = 0;
    for (int phase = 0; phase < 3; phase++) {
      own.set(teeAmps[3 * end + phase]);
      work.set(teeAmps[(3 * end + 3) % 9 + phase]).add(teeAmps[(3 * end + 6) % 9 + phase], 1);
      share += (Math.abs(own.abs() - work.abs()) + sensitiveAmps) / (own.abs() + sensitiveAmps);
    }
    return share;
  }
}
