package org.tripline.gateway.station;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.settings.GridSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/**
 * The gateway as IEC 61850 sees it, which follows from its settings alone. The exported CID, the
 * MMS server and the IEC 104 point list all come from this.
 */
public final class Model {
  private final String iedName;
  private final List<LogicalDevice> devices = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();
  private final Map<String, Point> byId = new HashMap<>();
  private final Map<String, Point> byPlace = new HashMap<>();
  private final Map<String, ZonePoints> zones = new LinkedHashMap<>();
  private final Map<String, InputPoints> inputs = new LinkedHashMap<>();
  private final Map<String, ZoneMode> zoneModes = new LinkedHashMap<>();
  private final Map<Point, ZoneMode> modeOfPoint = new HashMap<>();
  private final Map<String, ReclosePoints> reclosers = new LinkedHashMap<>();
  private final Map<String, LinkPoints> links = new LinkedHashMap<>();
  private final Map<String, Point> rules = new LinkedHashMap<>();
  private final Map<Point, ControlPoints> switches = new LinkedHashMap<>();
  private final SystemPoints system;
  private final @Nullable GridPoints grid;
  private final @Nullable ContingencyPoints contingency;
  private final @Nullable GroupPoints groups;
  private final String configRev;
  private final int paramRev;

  public Model(Settings settings) {
    this(settings, Map.of());
  }

  private Model(Settings settings, Map<String, Point> earlier) {
    PointList made = new PointList(points, earlier);
    iedName = settings.name();
    List<ZonePlan> plans = settings.zones();
    List<Cause> causes = causesOf(plans);
    DeviceBuilder ofSystem = new DeviceBuilder(ZonePlan.SYSTEM, settings, causes, made);
    system = new SystemPoints(ofSystem, settings.prpInterface() != null);
    groups = GroupPoints.add(ofSystem, settings.groupNames());
    for (ZonePlan plan : plans) {
      DeviceBuilder device =
          plan.isSystem() ? ofSystem : new DeviceBuilder(plan.name(), settings, causes, made);
      if (!plan.isSystem()) {
        addZone(device, plan, settings);
      }
      addInputs(device, plan);
      if (plan.isSystem()) {
        links.putAll(LinkPoints.add(device, settings.links()));
      }
      rules.putAll(LogicPoints.add(device, plan.logic()));
      LogicalDevice built = device.build();
      SettingObjects.add(built, plan, groups);
      devices.add(plan.isSystem() ? 0 : devices.size(), built);
    }
    GridSettings network = settings.grid();
    DeviceBuilder ofGrid = new DeviceBuilder(ZonePlan.GRID, settings, causes, made);
    grid = network == null ? null : GridPoints.add(ofGrid, network, system);
    contingency = network != null && network.contingencies() ? ContingencyPoints.add(ofGrid) : null;
    if (network != null) {
      devices.add(ofGrid.build());
    }
    configRev = Revisions.ofModel(iedName, devices);
    paramRev = Revisions.ofSettings(settings);
    devices.forEach(device -> NamePlate.revise(device, configRev, paramRev));
    for (Point point : points) {
      if (byId.put(point.id(), point) != null || byPlace.put(point.place().key(), point) != null) {
        throw new IllegalStateException(
            "another point has the name or the number of " + point.id());
      }
    }
  }

  /** Whether a client that has read this model can go on with the other. Constants may differ. */
  public boolean hasOutlineOf(Model other) {
    return Outline.of(this).equals(Outline.of(other));
  }

  /**
   * The model of other settings that give the same outline. It has this model's very points, so
   * whoever holds one goes on seeing its values.
   */
  public Model renewedFor(Settings settings) {
    return new Model(settings, byId);
  }

  private static List<Cause> causesOf(List<ZonePlan> plans) {
    List<Cause> causes =
        Stream.concat(
                EnumSet.range(Element.TIME_DOMAIN, Element.TRANSFER).stream().map(Element::cause),
                plans.stream().flatMap(plan -> plan.causes().stream()))
            .distinct()
            .sorted(Comparator.comparingInt(Cause::number))
            .toList();
    if (causes.stream().map(Cause::number).distinct().count() != causes.size()) {
      throw new IllegalStateException("two causes of a trip have one number: " + causes);
    }
    return causes;
  }

  private void addZone(DeviceBuilder device, ZonePlan plan, Settings settings) {
    boolean withOwnMode = settings.zoneModes();
    int first = points.size();
    device.group("zone " + plan.name());
    if (withOwnMode) {
      zoneModes.put(plan.name(), device.zeroWithOwnMode(plan));
    } else {
      device.zero(plan.title(), system.mode);
    }
    ZonePoints zone = ZonePoints.add(device, plan);
    zones.put(plan.name(), zone);
    for (int i = 0; i < plan.ownTerminals().size(); i++) {
      int instance = i + 1;
      String name = plan.terminals().get(i).name();
      plan.terminals()
          .get(i)
          .closeBlock()
          .ifPresent(
              block -> reclosers.put(name, ReclosePoints.add(device, instance, name, block)));
    }
    switches.putAll(ControlPoints.add(device, plan, zone, settings.mms()));
    if (withOwnMode) {
      points
          .subList(first, points.size())
          .forEach(point -> modeOfPoint.put(point, zoneModes.get(plan.name())));
    }
  }

  private void addInputs(DeviceBuilder device, ZonePlan plan) {
    int instance = 0;
    for (String stream : plan.streams().keySet()) {
      String title = ZonePlan.streamTitle(stream);
      inputs.put(title, InputPoints.stream(device, ++instance, stream, inputs.get(title)));
    }
    Map<String, String> gocbRefs = new LinkedHashMap<>();
    plan.gooseInputs()
        .forEach((name, status) -> gocbRefs.put(plan.inputTitle(name), status.gocbRef()));
    plan.links().forEach(link -> gocbRefs.put(plan.peerTitle(link.peer()), link.block().gocbRef()));
    instance = 0;
    for (Map.Entry<String, String> input : gocbRefs.entrySet()) {
      inputs.put(
          input.getKey(), InputPoints.goose(device, ++instance, input.getKey(), input.getValue()));
    }
  }

  public String iedName() {
    return iedName;
  }

  /** The same for two models with the same names, types, meanings, data sets and control blocks. */
  public String configRev() {
    return configRev;
  }

  /** The same for two files whose settings mean the same. */
  public int paramRev() {
    return paramRev;
  }

  /** The system, the zones, then the grid. */
  public List<LogicalDevice> devices() {
    return devices;
  }

  public List<Point> points() {
    return points;
  }

  /** Empty for a point of earlier settings. */
  public Optional<Point> pointOf(Change change) {
    return Optional.ofNullable(byPlace.get(change.place()));
  }

  public Optional<Point> point(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  public SystemPoints system() {
    return system;
  }

  /** By the zone's name. */
  public Map<String, ZonePoints> zones() {
    return zones;
  }

  /** By the breaker's name, for those that have an auto-reclose. */
  public Map<String, ReclosePoints> reclosers() {
    return reclosers;
  }

  /** By the point of the breaker's position, for those that take commands. */
  public Map<Point, ControlPoints> switches() {
    return switches;
  }

  /** By the rule's name, for those of the user logic that are points. */
  public Map<String, Point> rules() {
    return rules;
  }

  /** By the zone's name; empty unless the settings give each zone a mode. */
  public Map<String, ZoneMode> zoneModes() {
    return zoneModes;
  }

  /** Null for a point that follows the gateway's mode alone. */
  @Nullable ZoneMode modeOf(Point point) {
    return modeOfPoint.get(point);
  }

  /** Whether it is a Mod or a Beh. */
  boolean showsAMode(Point point) {
    ZoneMode own = modeOf(point);
    return point == system.mode
        || (own != null && (point == own.mode() || point == own.behaviour()));
  }

  /** By the source of its alarm. */
  public Map<String, InputPoints> inputs() {
    return inputs;
  }

  /** By the link's name. */
  public Map<String, LinkPoints> links() {
    return links;
  }

  /** Empty unless the settings have groups. */
  public Optional<GroupPoints> groups() {
    return Optional.ofNullable(groups);
  }

  /** The same for a device that has a setting group control block: the system and each zone. */
  public Optional<GroupPoints> groupsOf(LogicalDevice device) {
    return groups()
        .filter(
            any ->
                device.instance().equals(ZonePlan.SYSTEM) || zones.containsKey(device.instance()));
  }

  public Optional<GridPoints> grid() {
    return Optional.ofNullable(grid);
  }

  public Optional<ContingencyPoints> contingency() {
    return Optional.ofNullable(contingency);
  }

  /** The points that take commands. */
  public List<Point> controllable() {
    return Stream.of(
            Stream.of(system.mode, system.reset, system.simulation),
            groups().map(GroupPoints::active).stream(),
            zones.values().stream().map(ZonePoints::trigger),
            zoneModes.values().stream().map(ZoneMode::mode))
        .flatMap(some -> some)
        .toList();
  }

  /**
   * Whether the point tells of the last trip, fault or dip, and so keeps the quality that it had
   * then.
   */
  boolean describesAnEvent(Point point) {
    return point.shape() == Point.Shape.WHOLE && point.id().matches(".*/(PTRC|RFLO|QVVR)\\d+\\..*");
  }
}
