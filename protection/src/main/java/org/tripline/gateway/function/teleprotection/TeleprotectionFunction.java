package org.tripline.gateway.function.teleprotection;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.Aid;
import org.tripline.gateway.function.teleprotection.TeleprotectionSettings.WeakInfeed;
import org.tripline.gateway.yaml.Unit;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.teleprotection.Principle;
import org.tripline.logic.trip.Cause;

/**
 * Teleprotection (85) at one end.
 *
 * @param message null while the settings are only being checked, before addresses are given out
 */
record TeleprotectionFunction(Site site, Aid set, @Nullable ControlBlock message)
    implements ProtectionFunction {
  static final Cause AIDED = new Cause(34, "85");
  static final Cause WEAK_INFEED = new Cause(35, "85WI");
  static final String OPERATE = "85 operate";
  static final String WEAK_OPERATE = "85WI operate";
  static final String ECHO = "85 echo";
  static final String GUARD = "85 guard";
  static final String READY = "85 ready";

  /** The two signals. */
  enum Signal {
    DISTANCE("85", "", 11),
    EARTH("85N", " for earth faults", 13);

    private final String code;
    private final String words;
    private final int firstNumber;

    Signal(String code, String words, int firstNumber) {
      this.code = code;
      this.words = words;
      this.firstNumber = firstNumber;
    }

    String send() {
      return code + " send";
    }

    String receive() {
      return code + " receive";
    }

    String input(Site site) {
      return "teleprotection signal" + words + " at " + site.name();
    }
  }

  @Override
  public Declaration declaration() {
    int terminal = site.terminal();
    Declaration.Builder declared =
        Declaration.of(TeleprotectionSettings.KEY, terminal)
            .readsVoltagesAt(terminal)
            .input(Signal.DISTANCE.input(site), set.distanceSignal())
            .input(Signal.EARTH.input(site), set.earthSignal())
            .input(blockInput(), set.block())
            .tripsBy(AIDED)
            .output(point(Output.Kind.OPERATE, OPERATE, "teleprotection", "", "PSCH", "Op", 1))
            .output(point(Output.Kind.DECISION, ECHO, "echo", "", "PSCH", "EchoWei", 2))
            .output(
                point(
                    Output.Kind.DECISION,
                    WEAK_OPERATE,
                    "weak-infeed trip",
                    "",
                    "PSCH",
                    "EchoWeiOp",
                    3))
            .output(Output.state(terminal, GUARD))
            .output(Output.state(terminal, READY))
            .says(words());
    for (Signal signal : signals()) {
      String what = (set.scheme() == Principle.BLOCKING ? "block" : "permission") + signal.words;
      int number = signal.firstNumber;
      declared
          .output(indication(signal.send(), "sent " + what, number))
          .output(indication(signal.receive(), "received " + what, number + 1))
          .gauge(new Gauge(terminal, signal.code, "forward start", "", "needed", 0));
    }
    if (set.scheme() == Principle.BLOCKING) {
      declared.shows(
          new Parameter.Node(terminal, "", "PSCH")
              .time("CrdTmms", set.waitSeconds(), "wait for a block"));
    }
    if (tripsWhenWeak()) {
      declared
          .tripsBy(WEAK_INFEED)
          .gauge(
              new Gauge(terminal, "85WI", "lowest phase voltage", "V", "pickup", site.phaseVolts()))
          .plot(
              new Plot(
                  "85WI lowest phase voltage, against its pickup (dashed)",
                  "V",
                  List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                  null));
    }
    if (message != null) {
      declared
          .sends(message)
          .says(
              String.format(
                  Locale.ROOT,
                  "85 sends GOOSE %s: %s, APPID 0x%04X, to %s, VLAN %d priority %d",
                  message.goId(),
                  message.gocbRef(),
                  message.destination().appId(),
                  message.destination().mac(),
                  message.destination().vlan(),
                  message.destination().priority()));
    }
    return declared.build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new TeleprotectionStage(this, wiring);
  }

  /** Those that are in use. */
  List<Signal> signals() {
    return Stream.of(Signal.values())
        .filter(
            signal -> signal == Signal.DISTANCE ? set.aidsDistance() : !set.sequences().isEmpty())
        .toList();
  }

  boolean tripsWhenWeak() {
    return set.weakInfeed() == WeakInfeed.TRIP;
  }

  String blockInput() {
    return "block of 85 at " + site.name();
  }

  private String words() {
    String from =
        set.isLocal()
            ? "this line's other end"
            : Stream.of(set.distanceSignal(), set.earthSignal())
                .filter(Objects::nonNull)
                .map(status -> "member " + status.member() + " of " + status.gocbRef())
                .collect(Collectors.joining(" and "));
    String weak =
        switch (set.weakInfeed()) {
          case OFF -> "";
          case ECHO -> "; echoes when weak";
          case TRIP ->
              "; echoes when weak, and trips below "
                  + Unit.FRACTION.format(set.weakVoltageFraction());
        };
    return "85 "
        + set.scheme().name().toLowerCase(Locale.ROOT).replace('_', ' ')
        + " on "
        + String.join(", ", set.elements()).replace("21", "zone " + set.zone())
        + (set.scheme() == Principle.BLOCKING ? TimedFunction.after(set.waitSeconds()) : "")
        + ", hears "
        + from
        + weak;
  }

  private Output indication(String label, String subject, int number) {
    return point(
        Output.Kind.DECISION, label, subject, "Aid", "GGIO", "Ind" + (number - 10), number);
  }

  private Output point(
      Output.Kind kind,
      String label,
      String subject,
      String prefix,
      String lnClass,
      String object,
      int number) {
    return Output.signal(
        site.terminal(),
        kind,
        label,
        subject,
        new Output.Address(prefix, lnClass, object, TeleprotectionSettings.KEY, number, subject));
  }
}
