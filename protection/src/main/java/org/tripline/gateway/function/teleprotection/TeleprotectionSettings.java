package org.tripline.gateway.function.teleprotection;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.directional.Quantity;
import org.tripline.gateway.function.distance.DistanceSignals;
import org.tripline.gateway.settings.GooseSettings;
import org.tripline.gateway.settings.Signalling;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.teleprotection.Principle;

/** Teleprotection at one end of a line. */
public record TeleprotectionSettings(
    @Setting(doc = "Teleprotection (85) with the far end, by GOOSE. Only a line's end can have it.")
        @Nullable Aid teleprotection)
    implements FunctionSettings, Signalling {
  static final String DISTANCE = "21";

  /** What an end does with a permission for a fault that it does not see. */
  public enum WeakInfeed {
    OFF,
    ECHO,
    TRIP
  }

  /** The scheme at one end. */
  public record Aid(
      @Setting(doc = "The scheme. Both ends need the same.") Principle scheme,
      @Setting(
              doc = "The elements that it aids: 21, 67N or 67Q. Each must be set at this end.",
              orElse = "[21]")
          List<String> elements,
      @Setting(
              doc =
                  "The far end's signal for 21. Leave it out if this line has both its ends here.")
          @Nullable Status receive,
      @Setting(
              doc =
                  "The far end's signal for 67N and 67Q. It follows from receive if the far end is a Tripline.")
          @Nullable Status receiveEarth,
      @Setting(
              doc = "The forward zone that reaches beyond the far end.",
              orElse = "2",
              min = 2,
              max = 5)
          int zone,
      @Setting(
              doc =
                  "With blocking, how long to wait for a block. Set it 15 ms above the channel's longest delay.",
              unit = Unit.SECONDS,
              orElse = "25 ms",
              min = 0.015,
              max = 0.2)
          double waitSeconds,
      @Setting(
              doc =
                  "With blocking, whether a trip needs a frame from the far end after the wait. That needs a heartbeat of about 10 ms there.",
              orElse = "true")
          boolean confirm,
      @Setting(
              doc =
                  "After a fault behind, how long this end neither trips nor permits. Set it 40 ms above the channel's longest delay.",
              unit = Unit.SECONDS,
              orElse = "60 ms",
              min = 0.03,
              max = 0.5)
          double reversalGuardSeconds,
      @Setting(
              doc =
                  "How long 67N or 67Q must have started. It rides through a breaker's uneven poles, and lets 21 choose the pole first.",
              unit = Unit.SECONDS,
              orElse = "30 ms",
              min = 0.02,
              max = 1)
          double earthDelaySeconds,
      @Setting(
              doc =
                  "Whether this end returns a permission for a fault that it does not see, and whether it then trips on a low voltage too. An end whose position is open always echoes.",
              orElse = "off")
          WeakInfeed weakInfeed,
      @Setting(
              doc = "A weak end trips the phases that are below this share of the rated voltage.",
              unit = Unit.FRACTION,
              orElse = "70 %",
              min = 0.2,
              max = 0.85)
          double weakVoltageFraction,
      @Setting(doc = "A GOOSE status that takes the scheme out of service while it is on.")
          @Nullable Status block,
      @Setting(
              doc =
                  "The message that this end sends. By default its goID ends in '-85', and its APPID and address are the trip's plus 0x80. With blocking, the heartbeat is 10 ms.",
              orElse = "{}")
          GooseSettings goose) {
    public Aid {
      elements =
          elements.stream().map(code -> code.toUpperCase(Locale.ROOT)).distinct().sorted().toList();
      InvalidSetting.unless(
          !elements.isEmpty() && List.of(DISTANCE, "67N", "67Q").containsAll(elements),
          "name one or more of 21, 67N and 67Q.",
          "elements");
      InvalidSetting.unless(
          scheme != Principle.BLOCKING || weakInfeed == WeakInfeed.OFF,
          "a blocking scheme needs no echo, and gets no signal that a weak end could trip on. Remove this key.",
          "weak_infeed");
      InvalidSetting.unless(
          scheme != Principle.PERMISSIVE_UNDERREACH || elements.contains(DISTANCE),
          "only distance can underreach. Add 21, or use permissive_overreach.",
          "elements");
      InvalidSetting.unless(
          receiveEarth == null || !elements.equals(List.of(DISTANCE)),
          "nothing uses it. Add 67N or 67Q to elements, or remove this key.",
          "receive_earth");
      SendMessage.requireSameKind(receive, scheme, "receive");
      SendMessage.requireSameKind(receiveEarth, scheme, "receive_earth");
    }

    boolean aidsDistance() {
      return elements.contains(DISTANCE);
    }

    List<Quantity> sequences() {
      return Stream.of(Quantity.values()).filter(each -> elements.contains(each.code())).toList();
    }

    /** Whether the far end is the other end of this very zone, and so is not heard by GOOSE. */
    boolean isLocal() {
      return receive == null && receiveEarth == null;
    }

    @Nullable Status distanceSignal() {
      return aidsDistance() && receive != null ? SendMessage.completed(receive) : null;
    }

    @Nullable Status earthSignal() {
      if (sequences().isEmpty()) {
        return null;
      }
      Status given = receiveEarth != null ? receiveEarth : receive;
      if (given != null && SendMessage.isOfTripline(given)) {
        return SendMessage.earthOf(given);
      }
      return receiveEarth != null || !aidsDistance() ? given : null;
    }
  }

  /** The far end may see a fault 15 ms after this one. A LAN's delay is always allowed. */
  @Override
  public double oldestSignalSeconds() {
    return teleprotection != null && teleprotection.scheme() == Principle.BLOCKING
        ? Math.max(0.002, teleprotection.waitSeconds() - 0.015)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public @Nullable GooseSettings signalling() {
    return teleprotection == null ? null : teleprotection.goose();
  }

  @Override
  public List<ProtectionFunction> functions(Site site) {
    return functions(site, List.of(), null);
  }

  @Override
  public List<ProtectionFunction> functions(
      Site site, List<ProtectionFunction> earlier, @Nullable ControlBlock trip) {
    Aid set = teleprotection;
    if (set == null) {
      return List.of();
    }
    LineSite line = site.line();
    if (line == null) {
      throw new InvalidSetting(
          "a bay has no far end. Make it the one end of a line, or remove this key.", KEY);
    }
    InvalidSetting.unless(
        line.tee() == null,
        "it hears one far end, and this line has two. Remove this key: the differential clears the whole line at once, and distance backs it up.",
        KEY);
    requireElements(set, earlier);
    InvalidSetting.unless(
        set.isLocal() ? line.differential() : !set.aidsDistance() || set.receive() != null,
        "the far end's signal is missing. Add receive: {gocb_ref: ...}, with the name that 'tripline check' prints there.",
        KEY);
    InvalidSetting.unless(
        set.isLocal() || set.sequences().isEmpty() || set.earthSignal() != null,
        "the far end's signal for 67N and 67Q is missing. Add receive_earth.",
        KEY);
    return List.of(
        new TeleprotectionFunction(
            site, set, trip == null ? null : SendMessage.block(trip, site.name(), set)));
  }

  private static void requireElements(Aid set, List<ProtectionFunction> earlier) {
    List<String> labels =
        earlier.stream()
            .flatMap(function -> function.declaration().outputs().stream())
            .map(Output::label)
            .toList();
    if (set.aidsDistance()) {
      InvalidSetting.unless(
          labels.contains(DistanceSignals.FORWARD),
          "it aids the distance protection, which this end lacks. Add distance: {}, or name other elements.",
          KEY);
      InvalidSetting.unless(
          labels.contains(DistanceSignals.start(set.zone())),
          "this end has no distance zone " + set.zone() + ". Set that zone, or name another.",
          KEY,
          "zone");
    }
    for (Quantity quantity : set.sequences()) {
      InvalidSetting.unless(
          labels.contains(quantity.forward()),
          quantity.code() + " needs a forward stage under " + quantity.key() + ". Add one.",
          KEY,
          "elements");
    }
  }

  @Override
  public FunctionSettings hearing(String farDevice, String farEnd) {
    Aid set = teleprotection;
    return set == null || !set.isLocal()
        ? this
        : new TeleprotectionSettings(
            new Aid(
                set.scheme(),
                set.elements(),
                SendMessage.of(farDevice, farEnd, set.scheme()),
                null,
                set.zone(),
                set.waitSeconds(),
                set.confirm(),
                set.reversalGuardSeconds(),
                set.earthDelaySeconds(),
                set.weakInfeed(),
                set.weakVoltageFraction(),
                set.block(),
                set.goose()));
  }

  @Override
  public void requireFit(List<FunctionSettings> farEnd) {
    Aid own = teleprotection;
    if (own == null) {
      return;
    }
    Aid far =
        farEnd.stream()
            .filter(TeleprotectionSettings.class::isInstance)
            .map(settings -> ((TeleprotectionSettings) settings).teleprotection())
            .filter(Objects::nonNull)
            .findAny()
            .orElse(null);
    InvalidSetting.unless(
        !own.isLocal()
            || (far != null
                && far.scheme() == own.scheme()
                && far.elements().equals(own.elements())),
        "the other end needs the same scheme and elements. Set them there, or name another relay's signal under receive.",
        KEY);
  }
}
