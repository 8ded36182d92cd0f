package org.tripline.gateway.analyse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.DisturbanceReport;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import org.tripline.logic.fault.Analysis;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.Locator;

/** A record, with all that happened in it. */
public final class Explained {
  private static final int MOST_DIGITAL_CHANGES = 200;

  /** Two recorders' clocks are not used, so faults pair up in their order. */
  private record FarEnd(String name, Disturbance.Fault fault) {}

  final Recording record;
  final List<Place> places;
  final List<Incident> incidents;

  private final String name;
  private final Choices choices;
  private final List<String> notes;

  /** Refuses a record that holds nothing to go by, with the reason. */
  public Explained(Path file, Recording record, Choices choices) {
    this.record = record;
    this.choices = choices;
    // A line break would start a new detail of a finding.
    name = ComtradeReader.stemOf(file).replaceAll("\\R", " ");
    Places finder = new Places(file, record, choices);
    List<Place> all = finder.find();
    notes = finder.notes;
    String wanted = choices.terminal();
    places =
        all.stream()
            .filter(
                place ->
                    wanted == null || Recording.fold(wanted).equals(Recording.fold(place.name())))
            .toList();
    if (places.isEmpty()) {
      throw new BadInputException(
          file,
          "it has no terminal '"
              + wanted
              + "'. Use one of: "
              + all.stream().map(Place::name).collect(Collectors.joining(", "))
              + ".");
    }
    List<Sighting> sightings = new ArrayList<>();
    for (Place place : places) {
      Analysis analysis = new Analysis(place.waves());
      analysis.disturbances().forEach(what -> sightings.add(new Sighting(place, what)));
      if (Double.isFinite(analysis.examinedSeconds())) {
        notes.add(
            place.name()
                + " has too many steps, and was not examined after "
                + DisturbanceReport.millis(analysis.examinedSeconds())
                + " ms. Export the rest as another record");
      }
    }
    incidents = Incident.of(sightings);
  }

  public String name() {
    return name;
  }

  /** What was assumed: the terminals, and any notes. */
  public List<Report> assumptions() {
    return Stream.concat(
            places.stream().map(place -> place.report(record)),
            notes.stream().map(note -> Report.of("note: " + note, "type", "note", "text", note)))
        .toList();
  }

  /**
   * One for each disturbance, or one that says there is none.
   *
   * @param other a record that may be of the line's far end
   */
  public List<Report> findings(@Nullable Explained other) {
    List<Report> findings = new ArrayList<>();
    for (int i = 0; i < incidents.size(); i++) {
      Incident incident = incidents.get(i);
      Report report = Telling.of(incident, incidents.subList(i + 1, incidents.size()));
      if (incident.lead().what() instanceof Disturbance.Fault fault) {
        report = located(report, incident, fault, other);
      }
      double from = i == 0 ? 0 : incident.seconds();
      double to =
          i + 1 < incidents.size() ? incidents.get(i + 1).seconds() : Double.POSITIVE_INFINITY;
      findings.add(withDigitals(report, from, to));
    }
    if (findings.isEmpty()) {
      findings.add(withDigitals(Telling.steady(places.get(0)), 0, Double.POSITIVE_INFINITY));
    }
    return findings;
  }

  /** Of its findings, the one that matters most: the first of the gravest kind. */
  public Report chief(List<Report> findings) {
    int index =
        IntStream.range(0, incidents.size())
            .boxed()
            .min(Comparator.comparingInt(i -> incidents.get(i).lead().rank()))
            .orElse(0);
    return findings.get(index).with("", "disturbances", incidents.size());
  }

  private Report located(
      Report report, Incident incident, Disturbance.Fault fault, @Nullable Explained other) {
    Locator locator = choices.locators().apply(places.get(0).waves().sampling().nominalHertz());
    if (locator == null) {
      return report;
    }
    double km = locator.model().lengthKm();
    // Of two ends in one record, locations count from the first, as a line's do.
    List<Sighting> here =
        incident
            .alike()
            .sorted(Comparator.comparingInt(each -> places.indexOf(each.place())))
            .toList();
    for (Sighting near : here) {
      Disturbance.Fault own = (Disturbance.Fault) near.what();
      if (own.addedAmps() < 0.02 * fault.addedAmps()) {
        continue;
      }
      for (FarEnd far : farEnds(incident, near, other)) {
        OptionalDouble place =
            locator.fromBothEnds(own, far.fault(), near.place().waves().sampling());
        if (place.isPresent()) {
          return Telling.located(report, place.getAsDouble(), km, near.place().name(), far.name());
        }
      }
    }
    OptionalDouble place = locator.fromOneEnd(fault);
    return place.isPresent()
        ? Telling.located(report, place.getAsDouble(), km, incident.lead().place().name(), null)
        : Telling.notLocated(report, fault);
  }

  /** The lead may pair with any terminal of this record, or with the other record's lead. */
  private List<FarEnd> farEnds(Incident incident, Sighting near, @Nullable Explained other) {
    List<FarEnd> ends = new ArrayList<>();
    incident
        .alike()
        .filter(far -> far.equals(incident.lead()) != near.equals(incident.lead()))
        .filter(far -> !Objects.equals(far.place().voltages(), near.place().voltages()))
        .forEach(far -> ends.add(new FarEnd(far.place().name(), (Disturbance.Fault) far.what())));
    int turn = faults().indexOf(incident);
    if (other != null && near.equals(incident.lead()) && turn < other.faults().size()) {
      Sighting far = other.faults().get(turn).lead();
      ends.add(
          new FarEnd(far.place().name() + " of " + other.name, (Disturbance.Fault) far.what()));
    }
    return ends;
  }

  private List<Incident> faults() {
    return incidents.stream()
        .filter(each -> each.lead().what() instanceof Disturbance.Fault)
        .toList();
  }

  private Report withDigitals(Report report, double fromSeconds, double toSeconds) {
    List<Telling.Edge> edges = new ArrayList<>();
    double[] seconds = record.seconds();
    for (Recording.Digital digital : record.digitals()) {
      BitSet values = digital.values();
      int own = 0;
      for (int n = next(values, 0);
          n > 0 && n < seconds.length && seconds[n] < toSeconds && own < MOST_DIGITAL_CHANGES;
          n = next(values, n)) {
        if (seconds[n] >= fromSeconds) {
          edges.add(new Telling.Edge(seconds[n], digital.name(), values.get(n)));
          own++;
        }
      }
    }
    edges.sort(Comparator.comparingDouble(Telling.Edge::seconds));
    return Telling.withEdges(report, edges, MOST_DIGITAL_CHANGES);
  }

  private static int next(BitSet values, int from) {
    return values.get(from) ? values.nextClearBit(from) : values.nextSetBit(from);
  }
}
