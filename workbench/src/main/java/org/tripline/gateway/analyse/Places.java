package org.tripline.gateway.analyse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.yaml.Unit;
import org.tripline.input.BadInputException;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;

/** Makes a record's terminals, and notes what that assumes. */
final class Places {
  /** Of all the sets' values together, at 80 samples a cycle. */
  private static final long LIMIT_VALUES = 40_000_000;

  /** What an input that is not connected picks up from the others. */
  private static final double IDLE_OF_LARGEST = 2e-4;

  private static final double LEAST_CYCLES = 1.25;
  private static final double SECONDARY_VOLTS = 200;

  final List<String> notes = new ArrayList<>();

  private final List<String> passedOver = new ArrayList<>();
  private final Path file;
  private final Recording record;
  private final Choices choices;
  private final Probe probe;

  Places(Path file, Recording record, Choices choices) {
    this.file = file;
    this.record = record;
    this.choices = choices;
    probe = new Probe(record, nominalHertz());
    if (!(record.durationSeconds() * probe.sampling().perSecond() * record.analogs().size()
        < LIMIT_VALUES)) {
      throw new BadInputException(
          file,
          "its channels hold more than the limit of "
              + LIMIT_VALUES / 80
              + " cycles in all. Export a shorter stretch, or fewer channels.");
    }
    if (probe.length() < probe.sampling().cycles(LEAST_CYCLES)) {
      throw new BadInputException(
          file,
          "it lasts "
              + Unit.SECONDS.format(record.durationSeconds())
              + ", and a phasor needs more than a cycle. Export a longer stretch.");
    }
  }

  private double nominalHertz() {
    double seen = Probe.hertzOf(record);
    double stated = record.nominalHertz();
    boolean plausible = stated >= 15 && stated <= 65;
    if (plausible && !(Math.abs(seen - stated) > 5)) {
      return stated;
    }
    double taken = Double.isNaN(seen) ? 50 : seen;
    notes.add(
        "the file does not give the frequency of its waves, so "
            + Unit.HERTZ.format(taken)
            + " is assumed");
    return taken;
  }

  List<Place> find() {
    List<PhaseSet> currents = sets(Waves.AMPS, choices.currents());
    List<PhaseSet> voltages = sets(Waves.VOLTS, choices.voltages());
    if (currents.isEmpty() && voltages.isEmpty()) {
      throw new BadInputException(
          file,
          (passedOver.isEmpty()
                  ? "no three currents or voltages were found in it"
                  : "its sets of currents and voltages carry no wave")
              + ". A wave alternates at the grid's frequency, with 390 samples a second or more. List the channels with 'tripline record', and name any others with --currents and --voltages.");
    }
    if (!passedOver.isEmpty()) {
      notes.add("these sets carry no wave, and are passed over: " + String.join(", ", passedOver));
    }
    Map<PhaseSet, double[][]> volts = new HashMap<>();
    Function<PhaseSet, double[][]> voltsOf =
        set -> volts.computeIfAbsent(set, key -> read(key, choices.vtRatio()));
    List<Place> places = new ArrayList<>();
    for (PhaseSet set : currents) {
      PhaseSet partner = partner(set, currents, voltages);
      if (partner != null && voltages.size() > 1 && likeness(set, partner) == 0) {
        notes.add(
            "the names do not say which voltages go with "
                + set.name()
                + ". If its direction or location matters, give --currents and --voltages");
      }
      places.add(
          place(
              places,
              set,
              partner,
              read(set, choices.ctRatio()),
              partner == null ? null : voltsOf.apply(partner)));
    }
    for (PhaseSet set : voltages) {
      // Voltages alone cannot tell a fault from an open pole, so they come in only where they must.
      if (currents.isEmpty()
          || (!volts.containsKey(set) && set.name().equalsIgnoreCase(choices.terminal()))) {
        places.add(place(places, null, set, null, voltsOf.apply(set)));
      }
    }
    if (choices.vtRatio() == 1
        && !volts.isEmpty()
        && places.stream()
            .allMatch(
                place ->
                    place.waves().largestAmplitude(Waves.VOLTS, 0, probe.length())
                        < SECONDARY_VOLTS)) {
      notes.add("the values look secondary. --ct-ratio and --vt-ratio make them primary");
    }
    return places;
  }

  private double[][] read(PhaseSet set, double ratio) {
    double[][] phases = probe.read(set, ratio);
    probe
        .reversedPhase(phases)
        .ifPresent(
            phase -> {
              Arrays.setAll(phases[phase], n -> -phases[phase][n]);
              notes.add(
                  "channel "
                      + set.numbers().get(phase)
                      + " is reversed against the others of its set, and is turned round here. Check its wiring, which may itself have caused a trip");
            });
    return phases;
  }

  private Place place(
      List<Place> earlier,
      @Nullable PhaseSet currents,
      @Nullable PhaseSet voltages,
      double @Nullable [][] amps,
      double @Nullable [][] volts) {
    double[][] channels = new double[6][0];
    Rotation rotation = null;
    if (volts != null) {
      System.arraycopy(volts, 0, channels, Waves.VOLTS, 3);
      rotation = probe.rotationOf(volts);
    }
    PhaseSet naming = Objects.requireNonNull(currents != null ? currents : voltages);
    if (amps != null) {
      System.arraycopy(amps, 0, channels, Waves.AMPS, 3);
      Rotation own = probe.rotationOf(amps);
      if (own != null && rotation != null && own != rotation) {
        notes.add(
            "the currents and voltages of "
                + naming.name()
                + " turn in opposite orders, so two phases of one are swapped, and the findings there are in doubt");
      }
      rotation = rotation == null ? own : rotation;
    }
    String name = naming.name();
    if (earlier.stream().anyMatch(other -> other.name().equalsIgnoreCase(naming.name()))) {
      name += " " + naming.numbers().get(0);
    }
    Sampling sampling = probe.sampling();
    return new Place(
        name,
        currents,
        voltages,
        new Waves(
            new Sampling(
                sampling.nominalHertz(),
                sampling.perCycle(),
                Objects.requireNonNullElse(rotation, Rotation.ABC)),
            channels));
  }

  /** The voltages whose name is most like the currents'; of equals, those in the same turn. */
  private @Nullable PhaseSet partner(
      PhaseSet set, List<PhaseSet> currents, List<PhaseSet> voltages) {
    int turn = currents.indexOf(set) * voltages.size() / currents.size();
    boolean inTurn = currents.size() <= 2 * voltages.size();
    return voltages.stream()
        .min(
            Comparator.<PhaseSet>comparingInt(other -> -likeness(set, other))
                .thenComparing(other -> other.form() != PhaseSet.Form.THREE_PHASES)
                .thenComparing(other -> !inTurn || voltages.indexOf(other) != turn))
        .orElse(null);
  }

  private static int likeness(PhaseSet currents, PhaseSet voltages) {
    if (currents.name().equalsIgnoreCase(voltages.name())) {
      return Integer.MAX_VALUE;
    }
    int shared = ChannelNames.shared(currents.name(), voltages.name());
    return shared > 1 ? shared : 0;
  }

  private List<PhaseSet> sets(int quantity, List<String> named) {
    String option = quantity == Waves.AMPS ? "--currents" : "--voltages";
    List<PhaseSet> sets =
        named.isEmpty()
            ? SetFinder.find(record, probe, quantity)
            : List.of(given(quantity, named, option));
    Map<PhaseSet, Double> peaks =
        sets.stream().collect(Collectors.toMap(set -> set, probe::peakOfWave));
    double largest = peaks.values().stream().mapToDouble(peak -> peak).max().orElse(0);
    List<PhaseSet> live =
        sets.stream()
            .filter(set -> peaks.getOrDefault(set, 0.0) > IDLE_OF_LARGEST * largest)
            .toList();
    List<String> idle =
        sets.stream()
            .filter(set -> !live.contains(set))
            .map(set -> set.name() + " " + set.numbers())
            .toList();
    passedOver.addAll(idle);
    for (PhaseSet set : live) {
      String unit = record.analogs().get(set.channels().get(0)).unit();
      if (!unit.equals(quantity == Waves.AMPS ? "A" : "V")) {
        notes.add(
            "channels "
                + set.numbers()
                + (unit.isEmpty() ? " have no unit" : " are in '" + unit + "'")
                + ", so their figures here are the file's own numbers, and not "
                + (quantity == Waves.AMPS ? "amperes" : "volts"));
      }
    }
    return live;
  }

  private PhaseSet given(int quantity, List<String> named, String option) {
    if (named.size() != 3) {
      throw new BadInputException(
          option + " takes three channels, for phases A, B and C, such as 1,2,3.");
    }
    List<Integer> channels = new ArrayList<>();
    for (String name : named) {
      List<Recording.Analog> found = record.find(name.strip());
      if (found.size() != 1) {
        throw new BadInputException(
            file,
            (found.isEmpty() ? "no channel is '" : "several channels are '")
                + name
                + "'. Give "
                + option
                + " the numbers that 'tripline record' lists.");
      }
      if (found.get(0).unit().equals(quantity == Waves.AMPS ? "V" : "A")) {
        throw new BadInputException(
            file,
            "channel '"
                + name
                + "' is in "
                + found.get(0).unit()
                + ". Give "
                + option
                + " another.");
      }
      channels.add(record.analogs().indexOf(found.get(0)));
    }
    String name =
        ChannelNames.stem(
            record.analogs().get(channels.get(0)), record.analogs().get(channels.get(1)));
    return new PhaseSet(quantity, name, channels, PhaseSet.Form.THREE_PHASES, "as given");
  }
}
