package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.overcurrent.OvercurrentFunction;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;

/**
 * A place in a zone where current is measured, usually at a breaker of the same name.
 *
 * @param voltages channels of the voltage stream, each with any {@link Polarity}; empty if none
 * @param ratedVolts phase to phase
 * @param trip null where there is nothing to trip
 * @param functions the settings of its one-ended functions, overcurrent apart
 * @param line null unless it is an end of a line
 * @param commands the message that opens and closes its breaker; null unless it has control
 * @param owner for a terminal of a busbar or a transformer, the zone whose breaker it is; else null
 */
public record Terminal(
    String name,
    List<Cts> ctSets,
    List<String> voltages,
    double ratedAmps,
    @Nullable Double ratedVolts,
    @Nullable Trip trip,
    @Nullable Status position,
    List<FunctionSettings> functions,
    String voltageStream,
    @Nullable String description,
    @Nullable LineSite line,
    @Nullable ControlBlock commands,
    @Nullable String owner) {

  /** With no command message. */
  public Terminal(
      String name,
      List<Cts> ctSets,
      List<String> voltages,
      double ratedAmps,
      @Nullable Double ratedVolts,
      @Nullable Trip trip,
      @Nullable Status position,
      List<FunctionSettings> functions,
      String voltageStream,
      @Nullable String description,
      @Nullable LineSite line) {
    this(
        name,
        ctSets,
        voltages,
        ratedAmps,
        ratedVolts,
        trip,
        position,
        functions,
        voltageStream,
        description,
        line,
        null,
        null);
  }

  /** How a breaker is tripped. */
  public record Trip(
      ControlBlock block,
      Breaker.Settings breaker,
      Optional<Overcurrent.Settings> overcurrent,
      @Nullable Close close,
      @Nullable Status overcurrentBlock) {
    /** Of one that is never closed. */
    public Trip(
        ControlBlock block, Breaker.Settings breaker, Optional<Overcurrent.Settings> overcurrent) {
      this(block, breaker, overcurrent, null, null);
    }
  }

  /** How it is closed. */
  public record Close(ControlBlock block, Closing closing) {}

  /** With its voltages in the stream of its first CTs. */
  public Terminal(
      String name,
      List<Cts> ctSets,
      List<String> voltages,
      double ratedAmps,
      @Nullable Double ratedVolts,
      @Nullable Trip trip,
      @Nullable Status position,
      List<FunctionSettings> functions) {
    this(
        name,
        ctSets,
        voltages,
        ratedAmps,
        ratedVolts,
        trip,
        position,
        functions,
        ctSets.get(0).stream(),
        null,
        null);
  }

  /** With no function but its trip's overcurrent. */
  public Terminal(
      String name,
      List<Cts> ctSets,
      List<String> voltages,
      double ratedAmps,
      @Nullable Double ratedVolts,
      @Nullable Trip trip,
      @Nullable Status position) {
    this(name, ctSets, voltages, ratedAmps, ratedVolts, trip, position, List.of());
  }

  Terminal with(Trip ownTrip) {
    return with(ownTrip, line, commands);
  }

  Terminal commandedBy(ControlBlock block) {
    return with(trip, line, block);
  }

  private Terminal with(
      @Nullable Trip ownTrip, @Nullable LineSite ownLine, @Nullable ControlBlock block) {
    return new Terminal(
        name,
        ctSets,
        voltages,
        ratedAmps,
        ratedVolts,
        ownTrip,
        position,
        functions,
        voltageStream,
        description,
        ownLine,
        block,
        owner);
  }

  Terminal on(LineSite ownLine) {
    return with(trip, ownLine, commands);
  }

  Site site(int number, Sampling sampling) {
    return new Site(
        name,
        number,
        sampling,
        ratedAmps,
        ratedVolts == null || voltages.isEmpty() ? Double.NaN : ratedVolts,
        line);
  }

  /** Its one-ended functions, given its number in its zone. */
  List<ProtectionFunction> functionsAt(int number, Sampling sampling) {
    Site site = site(number, sampling);
    List<ProtectionFunction> all = new ArrayList<>();
    if (trip != null) {
      all.add(new OvercurrentFunction(site, trip.overcurrent(), trip.overcurrentBlock()));
    }
    ControlBlock message = trip == null ? null : trip.block();
    functions.forEach(settings -> all.addAll(settings.functions(site, List.copyOf(all), message)));
    return all;
  }

  /** Null unless one of its functions closes its breaker. */
  public @Nullable Closing closing() {
    for (FunctionSettings settings : functions) {
      if (settings instanceof Closing.Source source && source.closing() != null) {
        return source.closing();
      }
    }
    return null;
  }

  /** Null unless its breaker takes commands. */
  public @Nullable Commanding commanding() {
    return functions.stream()
        .map(each -> each instanceof Commanding.Source source ? source.commanding() : null)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The voltages across its breaker that its reclose and its control read. */
  Stream<SingleVoltage> acrossBreaker() {
    return Stream.concat(
        Optional.ofNullable(closing()).map(Closing::across).stream(),
        Optional.ofNullable(commanding()).map(Commanding::across).stream());
  }

  /** Its close message, once it has a trip. */
  public Optional<ControlBlock> closeBlock() {
    return Optional.ofNullable(trip).map(Trip::close).map(Close::block);
  }

  public String stream() {
    return ctSets.get(0).stream();
  }

  /** The voltages' names in their stream, without any minus. */
  public List<String> voltageChannels() {
    return Polarity.channels(voltages);
  }

  /** What turns a phase's channel into its voltage: −1 or 1. */
  public int voltageSign(int phase) {
    return Polarity.sign(voltages.get(phase));
  }

  /** Those of its currents, of its voltages, and of any voltage across its breaker. */
  Stream<String> streams() {
    return Stream.of(
            ctSets.stream().map(Cts::stream),
            Stream.of(voltageStream).limit(voltages.size()),
            acrossBreaker().map(one -> one.streamAt(this)))
        .flatMap(some -> some)
        .distinct();
  }

  /** The name of its position among the zone's inputs. */
  public String positionInput() {
    return positionInput(name);
  }

  static String positionInput(String name) {
    return "position of " + name;
  }

  /** In a zone's plan: whether it is an end of a line that another gateway measures and trips. */
  public boolean isFar() {
    return line != null && trip == null;
  }

  /** Whether another zone owns its breaker, and measures and reports it. This one may trip it. */
  public boolean isBorrowed() {
    return owner != null;
  }

  /** Whether its zone can trip its breaker. */
  public boolean canBeTripped() {
    return trip != null || owner != null;
  }
}
