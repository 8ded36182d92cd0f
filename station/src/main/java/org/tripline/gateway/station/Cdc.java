package org.tripline.gateway.station;

import static org.tripline.gateway.station.Attribute.basic;
import static org.tripline.gateway.station.Attribute.choice;
import static org.tripline.gateway.station.Attribute.struct;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.station.Attribute.BasicType;

/** The common data classes in use, each with the attributes that this gateway gives it. */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum Cdc {
  SPS("SPS", Point.Shape.FLAG, status(flag("stVal", 0))),
  SPC(
      "SPC",
      Point.Shape.FLAG,
      controllable(flag("stVal", 0), basic("ctlVal", "CO", BasicType.BOOLEAN, null), "Flag")),
  INS("INS", Point.Shape.WHOLE, status(basic("stVal", "ST", BasicType.INT32, Cdc::whole))),
  MOD(
      "ENC",
      Point.Shape.WHOLE,
      controllable(
          choice("stVal", "ST", "Behaviour", Cdc::whole),
          choice("ctlVal", "CO", "Behaviour", null),
          "Mode")),
  BEH("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "Behaviour", Cdc::whole))),
  HEALTH("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "Health", Cdc::whole))),
  LOOP("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "FaultLoop", Cdc::whole))),
  POS(
      "DPC",
      Point.Shape.POSITION,
      join(status(basic("stVal", "ST", BasicType.DBPOS, Cdc::whole)), ctlModel())),
  ACT(
      "ACT",
      Point.Shape.PHASES,
      status(flag("general", 0), flag("phsA", 1), flag("phsB", 2), flag("phsC", 3))),
  OPERATE("ACT", Point.Shape.FLAG, status(flag("general", 0))),
  START(
      "ACD",
      Point.Shape.FLAG,
      status(flag("general", 0), choice("dirGeneral", "ST", "Direction", value -> 0))),
  FORWARD(
      "ACD",
      Point.Shape.FLAG,
      status(flag("general", 0), choice("dirGeneral", "ST", "Direction", Cdc::whole))),
  MV("MV", Point.Shape.ANALOG, status(analog("mag", Value::number))),
  CMV(
      "CMV",
      Point.Shape.ANALOG,
      status(
          struct("cVal", "Vector", analog("mag", Value::number), analog("ang", Value::degrees)))),
  /** Its parts are phsA, phsB and phsC, each a CMV. */
  WYE("WYE", null, List.of()),
  /** Its parts are c1, c2 and c3, each a CMV. */
  SEQ("SEQ", null, List.of(choice("seqT", "MX", "Sequence", null))),
  LPL(
      "LPL",
      null,
      List.of(
          basic("paramRev", "ST", BasicType.INT32, null),
          basic("vendor", "DC", BasicType.TEXT255, null),
          basic("swRev", "DC", BasicType.TEXT255, null),
          basic("ldNs", "EX", BasicType.TEXT255, null),
          basic("d", "DC", BasicType.TEXT255, null),
          basic("configRev", "DC", BasicType.TEXT255, null))),
  DPL("DPL", null, texts("vendor", "swRev", "model")),
  ORG("ORG", null, List.of(basic("setSrcRef", "SP", BasicType.REFERENCE, null))),
  /** Its parts are phsAB, phsBC and phsCA, each a CMV. */
  DEL("DEL", null, List.of()),
  BCR(
      "BCR",
      Point.Shape.COUNTER,
      status(basic("actVal", "ST", BasicType.INT64, value -> (long) value.number()))),
  /** One that takes no command, whatever the settings. */
  STATUS_SPC("SPC", Point.Shape.FLAG, join(status(flag("stVal", 0)), ctlModel())),
  VSS("VSS", null, status(basic("stVal", "ST", BasicType.TEXT255, null))),
  CLOCK_SOURCE("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "ClockSource", Cdc::whole))),
  CLOCK_SYNC("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "ClockSync", Cdc::whole))),
  /** It describes merging units only. */
  SAV(
      "SAV",
      null,
      List.of(
          struct("instMag", "Count", basic("i", "MX", BasicType.INT32, null)),
          basic("q", "MX", BasicType.QUALITY, null),
          struct(
              "sVC",
              "Scale",
              basic("scaleFactor", "CF", BasicType.FLOAT32, null),
              basic("offset", "CF", BasicType.FLOAT32, null)))),
  ASG("ASG", null, List.of(struct("setMag", "Analog", basic("f", "SP", BasicType.FLOAT32, null)))),
  RECLOSING("ENS", Point.Shape.WHOLE, status(choice("stVal", "ST", "AutoReclosing", Cdc::whole))),
  /** A position that takes commands with enhanced security. */
  SWITCH("DPC", Point.Shape.POSITION, switchable()),
  GROUPED_ASG(
      "ASG", null, List.of(struct("setMag", "Analog", basic("f", "SG", BasicType.FLOAT32, null)))),
  ING("ING", null, List.of(basic("setVal", "SP", BasicType.INT32, null))),
  GROUPED_ING("ING", null, List.of(basic("setVal", "SG", BasicType.INT32, null))),
  CURVE("CURVE", null, List.of(choice("setCharact", "SP", "Curve", null))),
  GROUPED_CURVE("CURVE", null, List.of(choice("setCharact", "SG", "Curve", null)));

  /** Each enumeration's words, by number from 0; an empty word is a number that it lacks. */
  public static final Map<String, List<String>> ENUMERATIONS =
      Map.of(
          "Behaviour",
          List.of("", "on", "blocked", "test", "test/blocked", "off"),
          "Health",
          List.of("", "Ok", "Warning", "Alarm"),
          "FaultLoop",
          List.of(
              "",
              "PhaseAtoGround",
              "PhaseBtoGround",
              "PhaseCtoGround",
              "PhaseAtoB",
              "PhaseBtoC",
              "PhaseCtoA",
              "Others"),
          "Direction",
          List.of("unknown", "forward", "backward", "both"),
          "AutoReclosing",
          List.of(
              "",
              "Ready",
              "InProgress",
              "Successful",
              "WaitingForTrip",
              "TripFromProtection",
              "FaultDisappeared",
              "WaitToComplete",
              "CBclosed",
              "CycleUnsuccessful",
              "Unsuccessful",
              "Aborted",
              "NotReady"),
          "Sequence",
          List.of("pos-neg-zero"),
          "ControlModel",
          List.of(
              "status-only",
              "direct-with-normal-security",
              "sbo-with-normal-security",
              "direct-with-enhanced-security",
              "sbo-with-enhanced-security"),
          "Originator",
          List.of(
              "not-supported",
              "bay-control",
              "station-control",
              "remote-control",
              "automatic-bay",
              "automatic-station",
              "automatic-remote",
              "maintenance",
              "process"));

  private final String standardName;
  private final Point.@Nullable Shape shape;
  private final List<Attribute> attributes;

  Cdc(String standardName, Point.@Nullable Shape shape, List<Attribute> attributes) {
    this.standardName = standardName;
    this.shape = shape;
    this.attributes = attributes;
  }

  public String standardName() {
    return standardName;
  }

  /** In the order of the standard. */
  public List<Attribute> attributes() {
    return attributes;
  }

  Point.Shape shape() {
    return Objects.requireNonNull(shape);
  }

  private static Object whole(Value value) {
    return (int) value.number();
  }

  private static Attribute flag(String name, int bit) {
    return basic(name, "ST", BasicType.BOOLEAN, value -> value.bit(bit));
  }

  private static Attribute analog(String name, ToDoubleFunction<Value> part) {
    return struct(
        name,
        "Analog",
        basic("f", "MX", BasicType.FLOAT32, value -> (float) part.applyAsDouble(value)));
  }

  private static List<Attribute> status(Attribute... values) {
    String fc = values[0].fc();
    return join(
        List.of(values),
        basic("q", fc, BasicType.QUALITY, Value::qualityBits),
        basic("t", fc, BasicType.TIMESTAMP, Value::time));
  }

  private static List<Attribute> controllable(Attribute state, Attribute wanted, String typeName) {
    Attribute origin =
        struct(
            "origin",
            "Origin",
            choice("orCat", "CO", "Originator", null),
            basic("orIdent", "CO", BasicType.OCTET64, null));
    Attribute number = basic("ctlNum", "CO", BasicType.INT8U, null);
    Attribute time = basic("T", "CO", BasicType.TIMESTAMP, null);
    Attribute test = basic("Test", "CO", BasicType.BOOLEAN, null);
    return join(
        status(state),
        basic("SBO", "CO", BasicType.TEXT129, null),
        struct(
            "Oper",
            "Oper" + typeName,
            wanted,
            origin,
            number,
            time,
            test,
            basic("Check", "CO", BasicType.CHECK, null)),
        struct("Cancel", "Cancel" + typeName, wanted, origin, number, time, test),
        ctlModel());
  }

  private static List<Attribute> switchable() {
    List<Attribute> plain =
        controllable(
            basic("stVal", "ST", BasicType.DBPOS, Cdc::whole),
            basic("ctlVal", "CO", BasicType.BOOLEAN, null),
            "Flag");
    Attribute operate =
        plain.stream().filter(each -> each.name().equals("Oper")).findAny().orElseThrow();
    Attribute select =
        struct("SBOw", operate.typeName(), operate.parts().toArray(Attribute[]::new));
    Attribute selected = basic("stSeld", "ST", BasicType.BOOLEAN, null);
    return join(
        plain.stream()
            .flatMap(
                each -> each.name().equals("SBO") ? Stream.of(selected, select) : Stream.of(each))
            .toList(),
        basic("sboTimeout", "CF", BasicType.INT32U, null),
        basic("operTimeout", "CF", BasicType.INT32U, null));
  }

  private static Attribute ctlModel() {
    return choice("ctlModel", "CF", "ControlModel", null);
  }

  private static List<Attribute> texts(String... names) {
    return Arrays.stream(names).map(name -> basic(name, "DC", BasicType.TEXT255, null)).toList();
  }

  private static List<Attribute> join(List<Attribute> first, Attribute... more) {
    return Stream.concat(first.stream(), Arrays.stream(more)).toList();
  }
}
