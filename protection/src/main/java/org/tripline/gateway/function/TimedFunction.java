package org.tripline.gateway.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.TimedElement;

/**
 * One stage of a function that times one quantity of one terminal, with a start and an operate. A
 * new function of that sort needs only a {@link Kind}, a {@link TimedElement} and its settings.
 *
 * @param stage from 1
 * @param words its settings for people, such as "below 80 % for 2 s"
 */
public record TimedFunction(
    Kind kind, Site site, int stage, Common common, TimedElement element, String words)
    implements ProtectionFunction {
  public static final String TRIP_DOC = "Whether it trips, three-pole. If not, it only reports.";
  public static final String BLOCK_DOC = "A GOOSE status that blocks it while it is on.";

  /** The block of IEC 104 addresses that these functions share at each terminal. */
  public static final String BLOCK = "functions";

  /**
   * What is the same for all stages of a function. Its numbers never change.
   *
   * @param key that of its settings
   * @param prefix with the stage's number, it goes before the class of its logical node
   * @param firstNumber of its IEC 104 points: each stage has a start, then an operate
   * @param unit of its quantity
   */
  public record Kind(
      String key,
      Cause cause,
      String prefix,
      String lnClass,
      int firstNumber,
      int mostStages,
      String unit,
      Set<Trait> traits) {

    /** Each stage that is set, after it has been checked against the site. */
    public <S extends Common> List<ProtectionFunction> stages(
        Site site, List<S> settings, Function<S, TimedElement> element, Function<S, String> words) {
      InvalidSetting.unless(
          settings.size() <= mostStages, "give at most " + mostStages + " stages.", key);
      InvalidSetting.unless(
          settings.isEmpty() || !traits.contains(Trait.READS_VOLTAGES) || site.ratedVolts() > 0,
          "needs three voltages and their rating. Give voltage, and voltages that the stream has.",
          key);
      List<ProtectionFunction> stages = new ArrayList<>();
      for (S set : settings) {
        stages.add(
            new TimedFunction(
                this, site, stages.size() + 1, set, element.apply(set), words.apply(set)));
      }
      return stages;
    }
  }

  /** What a function depends on. */
  public enum Trait {
    READS_VOLTAGES,

    /** It would take the dead time of a single-pole trip for a fault. */
    WAITS_FOR_OPEN_POLE,
    /** In a healthy network its quantity is not zero, but the rated phase voltage. */
    RESTS_AT_RATED_VOLTAGE,
    RESTS_AT_NOMINAL_FREQUENCY
  }

  /** The settings that every stage has. */
  public interface Common {
    boolean trip();

    @Nullable GooseStatus block();

    /** That of a stage with a definite time. */
    default double delaySeconds() {
      return 0;
    }

    /** The settings of its time, in its logical node. */
    default List<Parameter> timing(Parameter.Node node) {
      return List.of(node.time("OpDlTmms", delaySeconds(), "delay"));
    }

    /** Whether its element stands down for a blown VT fuse. */
    default boolean fuseCheck() {
      return false;
    }
  }

  /** A delay in words. */
  public static String after(double seconds) {
    return " after " + Unit.SECONDS.format(seconds);
  }

  /** A curve and its multiplier in words. */
  public static String timing(Curve curve, double multiplier) {
    return curve == Curve.DEFINITE_TIME
        ? after(multiplier).strip()
        : curve.name().toLowerCase(Locale.ROOT) + " at " + Unit.NONE.format(multiplier);
  }

  @Override
  public Declaration declaration() {
    Declaration.Builder declared =
        Declaration.of(name(), site.terminal())
            .input(blockInput(), common.block())
            .output(output(Output.Kind.START, "start", "Str", 0))
            .output(output(Output.Kind.OPERATE, "operate", "Op", 1))
            .says(
                code()
                    + " "
                    + kind.key().replace('_', ' ')
                    + " "
                    + words
                    + (common.trip() ? "" : ", reports only"))
            .gauge(
                new Gauge(
                    site.terminal(), code(), element.quantityName(), kind.unit(), "pickup", rest()))
            .plot(
                new Plot(
                    code() + " " + name() + ", against its pickup (dashed)",
                    kind.unit(),
                    List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                    null));
    Parameter.Node node =
        new Parameter.Node(site.terminal(), kind.prefix() + stage, kind.lnClass());
    declared.shows(node.analog("StrVal", element.pickup(), kind.unit(), "pickup"));
    common.timing(node).forEach(declared::shows);
    if (has(Trait.READS_VOLTAGES)) {
      declared.readsVoltagesAt(site.terminal());
    }
    if (common.trip()) {
      declared.tripsBy(kind.cause());
    }
    return declared.build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new TimedStage(this, wiring);
  }

  boolean has(Trait trait) {
    return kind.traits().contains(trait);
  }

  String name() {
    return kind.key().replace('_', ' ') + " stage " + stage;
  }

  String blockInput() {
    return "block of " + code() + " at " + site.name();
  }

  String label(String what) {
    return code() + " " + what;
  }

  private double rest() {
    if (has(Trait.RESTS_AT_RATED_VOLTAGE)) {
      return site.phaseVolts();
    }
    return has(Trait.RESTS_AT_NOMINAL_FREQUENCY) ? site.sampling().nominalHertz() : 0;
  }

  private String code() {
    return kind.cause().code() + "-" + stage;
  }

  private Output output(Output.Kind role, String what, String object, int offset) {
    int number = kind.firstNumber() + 2 * (stage - 1) + offset;
    return Output.signal(
        site.terminal(),
        role,
        label(what),
        name(),
        new Output.Address(
            kind.prefix() + stage, kind.lnClass(), object, BLOCK, number, name() + " " + what));
  }
}
