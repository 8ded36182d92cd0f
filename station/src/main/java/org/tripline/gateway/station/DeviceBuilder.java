package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Cause;

/** Builds one logical device, node by node, and makes the points that its objects show. */
final class DeviceBuilder {
  private static final int CLIENTS = 4;
  private static final String MODES = ": 1 on, 2 blocked, 3 test, 4 test/blocked, 5 off";
  static final String NAME_SPACE = "Tripline:2026";

  /** The classes of node that must have an Op, even where a stage is set only to start. */
  private static final Set<String> OPERATING =
      Set.of("PDIS", "PTOC", "PTOV", "PTUV", "PTOF", "PTUF", "PFRC");

  /** Any whole step of a counter is a change. */
  private static final double COUNTER_DEADBAND = 0.5;

  private final String instance;
  private final Settings settings;
  private final List<Cause> causes;
  private final PointList points;
  private final List<LogicalNode> nodes = new ArrayList<>();
  private final List<LogicalDevice.GooseBlock> gooses = new ArrayList<>();
  private final List<DataSet.Member> events = new ArrayList<>();
  private final List<DataSet.Member> measurements = new ArrayList<>();
  private final List<DataSet.Member> protectionValues = new ArrayList<>();
  private final List<DataSet.Member> moreEvents = new ArrayList<>();
  private final List<DataSet.Member> moreMeasurements = new ArrayList<>();
  private final List<DataSet.Member> energy = new ArrayList<>();
  private boolean apart;
  private @Nullable Point behaviour;
  private String group = "";

  /** Each new point is added to the list. */
  DeviceBuilder(String instance, Settings settings, List<Cause> causes, PointList points) {
    this.causes = causes;
    this.instance = instance;
    this.settings = settings;
    this.points = points;
  }

  /** Sets the group of the points that follow. */
  void group(String name) {
    group = name;
  }

  /** Starts LLN0. Without the gateway's mode, it makes that point. */
  Point zero(String description, @Nullable Point mode) {
    node("", "LLN0", "", description);
    Point own = mode == null ? status("Mod", Cdc.MOD, 1, "mode" + MODES) : mode;
    if (mode != null) {
      current().objects().add(object("Mod", Cdc.MOD, mode, false));
    }
    behaviour = own;
    current().objects().add(object("Beh", Cdc.BEH, own, false));
    namePlate(description);
    return own;
  }

  /** Starts the LLN0 of a zone that has a mode of its own. */
  ZoneMode zeroWithOwnMode(ZonePlan plan) {
    node("", "LLN0", "", plan.title());
    Point mode = status("Mod", Cdc.MOD, 5, "the zone's own mode" + MODES);
    behaviour = status("Beh", Cdc.BEH, 6, "behaviour, from its own mode and the gateway's" + MODES);
    namePlate(plan.title());
    return new ZoneMode(mode, behaviour, Operation.namesOf(plan));
  }

  private void namePlate(String description) {
    current().objects().add(NamePlate.of(description));
  }

  /** Starts a node; the objects that follow are its own. */
  LogicalNode node(String prefix, String lnClass, Object number, String description) {
    nodes.add(new LogicalNode(prefix, lnClass, number.toString(), description, new ArrayList<>()));
    if (behaviour != null) {
      // The standard's LPHD has no Beh, but ours was released with one.
      current().objects().add(object("Beh", Cdc.BEH, behaviour, lnClass.equals("LPHD")));
    }
    return current();
  }

  /** Goes on with a node that was started before, and returns whether there is one. */
  boolean resume(String nodeName) {
    int place = nodes.stream().map(LogicalNode::name).toList().indexOf(nodeName);
    return place >= 0 && nodes.add(nodes.remove(place));
  }

  boolean isAt(String nodeName) {
    return current().name().equals(nodeName);
  }

  /**
   * The causes that a breaker's trip can have: the released ten, and any that these settings add.
   */
  List<Cause> causes() {
    return causes;
  }

  void constant(String name, Cdc cdc, Map<String, Object> constants) {
    current().objects().add(DataObject.constant(name, cdc, constants));
  }

  /**
   * An object that never changes. What the constants leave out is false or 0, with good quality.
   */
  void fixed(String name, Cdc cdc, String meaning, Map<String, Object> constants) {
    Map<String, Object> all = new LinkedHashMap<>(constants);
    all.putAll(OptionalAttributes.description(meaning));
    constant(name, cdc, all);
  }

  /**
   * The points that are made meanwhile are reported in MoreEvents and MoreMeasurements, so that the
   * released data sets keep their members and their ConfRev.
   */
  <T> T apart(Supplier<T> maker) {
    boolean before = apart;
    apart = true;
    T made = maker.get();
    apart = before;
    return made;
  }

  Point counter(String name, int number, String meaning, String unit) {
    Point point =
        new Point(
            idOf(name),
            Cdc.BCR.shape(),
            new Point.Place(group, number),
            meaning,
            unit,
            COUNTER_DEADBAND);
    return show(name, Cdc.BCR, points.take(point), false);
  }

  Point status(String name, Cdc cdc, int number, String meaning) {
    return show(name, cdc, point(name, cdc, number, meaning, "", 0), false);
  }

  /** A status that the standard's class of node lacks. */
  Point extraStatus(String name, Cdc cdc, int number, String meaning) {
    return show(name, cdc, point(name, cdc, number, meaning, "", 0), true);
  }

  /** An analogue value that comes with an event. */
  Point result(String name, int number, String meaning, String unit, boolean extension) {
    return show(name, Cdc.MV, point(name, Cdc.MV, number, meaning, unit, 0), extension);
  }

  /** Its deadband is the settings' share of the full scale. */
  Point measurand(String name, int number, String meaning, String unit, double fullScale) {
    return show(name, Cdc.MV, point(name, Cdc.MV, number, meaning, unit, fullScale), false);
  }

  /** A measurand whose deadband is its own, since it has no rated value. */
  Point gauge(
      String name, int number, String meaning, String unit, double deadband, boolean extension) {
    Point point =
        new Point(
            idOf(name), Cdc.MV.shape(), new Point.Place(group, number), meaning, unit, deadband);
    return show(name, Cdc.MV, points.take(point), extension);
  }

  /** Three phases (WYE), pairs of phases (DEL) or sequences (SEQ), with consecutive numbers. */
  List<Point> measurands(
      String name, Cdc cdc, int number, String meaning, String unit, double fullScale) {
    return three(
        name, cdc, number, meaning, unit, fullScale, apart ? moreMeasurements : measurements);
  }

  /** These have a data set of their own, so that the released one keeps its members. */
  List<Point> declared(Measurand measurand) {
    Output.Address at = measurand.address();
    if (!measurand.perPhase()) {
      DataObject one =
          object(
              at.object(),
              Cdc.MV,
              point(
                  at.object(),
                  Cdc.MV,
                  at.number(),
                  at.meaning(),
                  measurand.unit(),
                  measurand.fullScale()),
              false);
      current().objects().add(one);
      protectionValues.add(new DataSet.Member(current(), one, "MX", null));
      return one.points();
    }
    return three(
        at.object(),
        Cdc.WYE,
        at.number(),
        at.meaning(),
        measurand.unit(),
        measurand.fullScale(),
        protectionValues);
  }

  private List<Point> three(
      String name,
      Cdc cdc,
      int number,
      String meaning,
      String unit,
      double fullScale,
      List<DataSet.Member> dataSet) {
    List<String> names =
        switch (cdc) {
          case WYE -> List.of("phsA", "phsB", "phsC");
          case DEL -> List.of("phsAB", "phsBC", "phsCA");
          default -> List.of("c1", "c2", "c3");
        };
    List<String> words =
        switch (cdc) {
          case WYE -> List.of("phase A", "phase B", "phase C");
          case DEL -> List.of("A to B", "B to C", "C to A");
          default -> List.of("positive sequence", "negative sequence", "zero sequence");
        };
    List<DataObject> parts =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    object(
                        names.get(i),
                        Cdc.CMV,
                        point(
                            name + "." + names.get(i),
                            Cdc.CMV,
                            number + i,
                            meaning + ", " + words.get(i),
                            unit,
                            fullScale),
                        false))
            .toList();
    Map<String, Object> constants = new LinkedHashMap<>(OptionalAttributes.description(meaning));
    if (cdc == Cdc.SEQ) {
      constants.put("seqT", 0);
    }
    DataObject whole = new DataObject(name, cdc, null, parts, Map.copyOf(constants), false);
    current().objects().add(whole);
    dataSet.add(new DataSet.Member(current(), whole, "MX", null));
    return whole.points();
  }

  /** Shows a point in the present node, and reports it in one of the data sets. */
  Point show(String name, Cdc cdc, Point point, boolean extension) {
    DataObject object = object(name, cdc, point, extension);
    current().objects().add(object);
    dataSetOf(point).add(new DataSet.Member(current(), object, cdc.attributes().get(0).fc(), null));
    return point;
  }

  private List<DataSet.Member> dataSetOf(Point point) {
    if (point.shape() == Point.Shape.COUNTER) {
      return energy;
    } else if (point.isMeasurand()) {
      return apart ? moreMeasurements : measurements;
    }
    return apart ? moreEvents : events;
  }

  /** Shows a point once more, in no data set, since another object already reports it. */
  void alias(String name, Cdc cdc, Point point) {
    current().objects().add(object(name, cdc, point, false));
  }

  /** Shows a position once more, as an object that takes commands. */
  void commanded(String name, Point position, Map<String, Object> constants) {
    Map<String, Object> all = new LinkedHashMap<>(constants);
    all.putAll(OptionalAttributes.description("position, which takes the commands"));
    DataObject object =
        new DataObject(name, Cdc.SWITCH, position, List.of(), Map.copyOf(all), false);
    current().objects().add(object);
    events.add(new DataSet.Member(current(), object, "ST", null));
  }

  /** A flag that is an attribute of another point's object. */
  Point part(String path, int number, String meaning) {
    return point(path, Cdc.SPS, number, meaning, "", 0);
  }

  /** An object that only travels by GOOSE. Over MMS it reads as invalid. */
  void gooseOnly(String name, Cdc cdc) {
    unknown(name, cdc, "sent only by GOOSE");
  }

  /** An object that the gateway has no value for. It reads as invalid. */
  void unknown(String name, Cdc cdc, String meaning) {
    current()
        .objects()
        .add(
            object(
                name,
                cdc,
                new Point(idOf(name), cdc.shape(), new Point.Place(group, 0), meaning, "", 0),
                false));
  }

  /** The members are the block's BOOLEANs and numbers; the first one's quality and time follow. */
  void goose(ControlBlock block, List<DataSet.Member> values) {
    if (values.size() != block.booleans() + block.numbers()) {
      throw new IllegalArgumentException(block.gocbRef() + " is sent with another layout");
    }
    DataSet.Member first = values.get(0);
    List<DataSet.Member> members =
        Stream.concat(
                values.stream(),
                Stream.of("q", "t")
                    .map(name -> new DataSet.Member(first.node(), first.object(), "ST", name)))
            .toList();
    gooses.add(
        new LogicalDevice.GooseBlock(
            block,
            new DataSet(block.datSet().substring(block.datSet().lastIndexOf('$') + 1), members)));
  }

  LogicalDevice build() {
    DataSet ofEvents = new DataSet("Events", events);
    List<DataSet> sets = new ArrayList<>(List.of(ofEvents));
    List<LogicalDevice.ReportBlock> reports =
        new ArrayList<>(
            List.of(
                new LogicalDevice.ReportBlock("brcbEvents", ofEvents, true, CLIENTS),
                new LogicalDevice.ReportBlock("urcbEvents", ofEvents, false, CLIENTS)));
    if (!measurements.isEmpty()) {
      sets.add(new DataSet("Measurements", measurements));
      reports.add(new LogicalDevice.ReportBlock("urcbMeasurements", sets.get(1), false, CLIENTS));
    }
    gooses.forEach(goose -> sets.add(goose.dataSet()));
    // A client fetches a node's type in one PDU, and report blocks are large. So these stay out of
    // LLN0, and no node has more of them than LLN0 does.
    addHolder(
        "Evt",
        "reports of further events",
        Map.of("MoreEvents", moreEvents),
        List.of("brcb", "urcb"),
        sets,
        reports);
    addHolder(
        "Mea",
        "reports of further measurements",
        Map.of(
            "ProtectionValues",
            protectionValues,
            "MoreMeasurements",
            moreMeasurements,
            "Energy",
            energy),
        List.of("urcb"),
        sets,
        reports);
    nodes.stream()
        .filter(node -> OPERATING.contains(node.lnClass()))
        .filter(node -> node.objects().stream().noneMatch(object -> object.name().equals("Op")))
        .forEach(
            node ->
                node.objects()
                    .add(
                        DataObject.constant(
                            "Op",
                            Cdc.OPERATE,
                            OptionalAttributes.description(
                                "never on, since this stage only starts"))));
    return new LogicalDevice(instance, nodes, sets, reports, gooses);
  }

  /** Adds a node for those of the data sets that have members, with their report blocks. */
  private void addHolder(
      String prefix,
      String description,
      Map<String, List<DataSet.Member>> membersByName,
      List<String> kindsOfBlock,
      List<DataSet> sets,
      List<LogicalDevice.ReportBlock> reports) {
    Map<String, List<DataSet.Member>> filled = new TreeMap<>(membersByName);
    filled.values().removeIf(List::isEmpty);
    if (filled.isEmpty()) {
      return;
    }
    String holder = node(prefix, "GGIO", 1, description).name();
    filled.forEach(
        (name, members) -> {
          DataSet set = new DataSet(name, members, holder);
          sets.add(set);
          for (String kind : kindsOfBlock) {
            reports.add(
                new LogicalDevice.ReportBlock(kind + name, set, kind.equals("brcb"), CLIENTS));
          }
        });
  }

  private LogicalNode current() {
    return nodes.get(nodes.size() - 1);
  }

  private String idOf(String name) {
    return instance + "/" + current().name() + "." + name;
  }

  private Point point(
      String name, Cdc cdc, int number, String meaning, String unit, double fullScale) {
    Point point =
        new Point(
            idOf(name),
            cdc.shape(),
            new Point.Place(group, number),
            meaning,
            unit,
            settings.deadbandFraction() * fullScale);
    return points.take(point);
  }

  private DataObject object(String name, Cdc cdc, Point point, boolean extension) {
    Map<String, Object> constants =
        new LinkedHashMap<>(OptionalAttributes.description(point.meaning()));
    constants.putAll(OptionalAttributes.scale(cdc, point, settings.deadbandFraction()));
    if (cdc == Cdc.MOD || cdc == Cdc.SPC) {
      MmsSettings mms = settings.mms();
      ControlModel controls = mms == null ? ControlModel.OFF : mms.controls();
      constants.put("ctlModel", controls.ctlModel());
      if (controls == ControlModel.SELECT) {
        constants.put("sboTimeout", ControlModel.SELECTION_NANOS / 1_000_000);
      }
    } else if (cdc == Cdc.POS || cdc == Cdc.STATUS_SPC) {
      constants.put("ctlModel", ControlModel.OFF.ctlModel());
    }
    if (extension) {
      constants.put("dataNs", NAME_SPACE);
    }
    return new DataObject(name, cdc, point, List.of(), Map.copyOf(constants), extension);
  }
}
