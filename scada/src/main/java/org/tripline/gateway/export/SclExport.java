package org.tripline.gateway.export;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Destination;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.mms.MmsServer;
import org.tripline.gateway.settings.MmsSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Version;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.input.BadInputException;
import org.tripline.scl.XmlElement;
import org.tripline.sv.StreamSpec;

/** Describes the gateway in SCL, edition 2.1. */
public final class SclExport {
  private static final String STATION_POINT = "S1";
  private static final String PROCESS_POINT = "P1";

  private final Settings settings;
  private final Model model;
  private final boolean configured;
  private final String ied;
  private final XmlElement root = XmlElement.scl();
  private final TypeTemplates types = new TypeTemplates();
  private final Map<String, StandIn> standIns = new LinkedHashMap<>();

  private SclExport(Settings settings, boolean configured) {
    this.settings = settings;
    this.configured = configured;
    model = new Model(settings);
    ied = configured ? settings.name() : "TEMPLATE";
    Set<String> taken = new HashSet<>(List.of(ied, "None"));
    List<StreamSpec> specs = settings.streamSpecs();
    settings
        .streams()
        .forEach(
            (streamName, stream) -> {
              String name = streamName;
              for (int n = 1; !name.matches("[A-Za-z]\\w{0,61}") || !taken.add(name); n++) {
                name = "MU" + n;
              }
              standIns.put(
                  streamName,
                  new StandIn(name, stream, specs.get(standIns.size()), settings.nominalHertz()));
            });
  }

  /** The configured gateway, with its Inputs bound to a stand-in for each stream. */
  public static String cid(Settings settings) {
    if (settings.name().equals("None")) {
      throw new BadInputException("SCL reserves the name 'None'. Give the gateway another.");
    }
    return new SclExport(settings, true).document();
  }

  /** The gateway alone, with Inputs for a system configurator to bind. */
  public static String icd(Settings settings) {
    return new SclExport(settings, false).document();
  }

  private String document() {
    root.add("Header").with("id", settings.name()).with("toolID", "Tripline " + Version.number());
    XmlElement communication = root.add("Communication");
    addStationBus(communication);
    XmlElement processBus = communication.add("SubNetwork").with("name", "ProcessBus");
    XmlElement point = Elements.connect(processBus, ied, PROCESS_POINT);
    XmlElement gateway =
        root.add("IED")
            .with("name", ied)
            .with("type", "Tripline")
            .with("manufacturer", "Tripline")
            .with("configVersion", model.configRev())
            .with("originalSclVersion", "2007")
            .with("originalSclRevision", "B")
            .with("originalSclRelease", 4);
    addServices(gateway.add("Services"));
    XmlElement server = Elements.server(gateway, STATION_POINT);
    gateway
        .add("AccessPoint")
        .with("name", PROCESS_POINT)
        .add("ServerAt")
        .with("apName", STATION_POINT);
    Map<String, ZonePlan> plans =
        settings.zones().stream().collect(Collectors.toMap(ZonePlan::name, plan -> plan));
    model
        .devices()
        .forEach(
            device ->
                addDevice(
                    server.add("LDevice").with("inst", device.instance()),
                    device,
                    plans.get(device.instance()),
                    point));
    if (configured) {
      standIns.values().stream()
          .filter(StandIn::isOnTheBus)
          .forEach(standIn -> standIn.write(root, processBus, types));
    }
    types.write(root.add("DataTypeTemplates"));
    return root.document();
  }

  private void addStationBus(XmlElement communication) {
    MmsSettings mms = settings.mms();
    if (mms != null) {
      XmlElement address =
          Elements.connect(
                  communication.add("SubNetwork").with("name", "StationBus").with("type", "8-MMS"),
                  ied,
                  STATION_POINT)
              .add("Address");
      if (!mms.bind().address().isAnyLocalAddress()) {
        Elements.addPart(
            address,
            mms.bind().address().getAddress().length == 4 ? "IP" : "IPv6",
            mms.bind().address().getHostAddress());
      }
      Elements.addPart(address, "OSI-TSEL", "0001");
      Elements.addPart(address, "OSI-SSEL", "0001");
      Elements.addPart(address, "OSI-PSEL", "00000001");
      Elements.addPart(address, "MMS-Port", String.valueOf(mms.port()));
    }
  }

  private void addServices(XmlElement services) {
    services.with("nameLength", 64);
    Stream.of(
            "DynAssociation",
            "GetDirectory",
            "GetDataObjectDefinition",
            "DataObjectDirectory",
            "GetDataSetValue",
            "DataSetDirectory",
            "ReadWrite",
            "GetCBValues",
            "FileHandling")
        .forEach(services::add);
    services
        .add("DynDataSet")
        .with("max", MmsServer.LIMIT_DATA_SETS)
        .with("maxAttributes", MmsServer.LIMIT_MEMBERS);
    services
        .add("ReportSettings")
        .with("datSet", "Dyn")
        .with("rptID", "Dyn")
        .with("optFields", "Dyn")
        .with("bufTime", "Dyn")
        .with("trgOps", "Dyn")
        .with("intgPd", "Dyn")
        .with("resvTms", true)
        .with("owner", true);
    services
        .add("GOOSE")
        .with("max", model.devices().stream().mapToInt(device -> device.gooses().size()).sum());
    model.groups().ifPresent(groups -> services.add("SettingGroups"));
    services.add("ClientServices").with("goose", true).with("sv", true);
  }

  private void addDevice(
      XmlElement element, LogicalDevice device, @Nullable ZonePlan plan, XmlElement point) {
    LogicalNode first = device.nodes().get(0);
    XmlElement zero = types.add(element, first);
    fill(zero, device, first);
    if (plan != null) {
      element.with("desc", plan.design().description());
      addInputs(zero, plan);
    }
    device.gooses().forEach(goose -> addGoose(zero, point, device.instance(), goose));
    model
        .groupsOf(device)
        .ifPresent(
            groups ->
                zero.add("SettingControl")
                    .with("numOfSGs", groups.names().size())
                    .with("actSG", 1));
    device.nodes().stream()
        .skip(1)
        .forEach(
            node -> fill(types.add(element, node).with("desc", desc(node, plan)), device, node));
  }

  private static void fill(XmlElement element, LogicalDevice device, LogicalNode node) {
    device.dataSetsOf(node).forEach(set -> Elements.addDataSet(element, device.instance(), set));
    device.reportsOf(node).forEach(block -> addReport(element, block));
    TypeTemplates.addValues(element, node);
  }

  /** A terminal's nodes bear its name, and then its description if it has one. */
  private static String desc(LogicalNode node, @Nullable ZonePlan plan) {
    for (Terminal terminal : plan == null ? List.<Terminal>of() : plan.terminals()) {
      if (terminal.description() != null && terminal.name().equals(node.description())) {
        return terminal.name() + ": " + terminal.description();
      }
    }
    return node.description();
  }

  private static void addReport(XmlElement node, LogicalDevice.ReportBlock block) {
    XmlElement control =
        node.add("ReportControl")
            .with("name", block.name())
            .with("datSet", block.dataSet().name())
            .with("confRev", block.confRev())
            .with("buffered", block.buffered());
    control
        .add("TrgOps")
        .with("dchg", true)
        .with("qchg", true)
        .with("period", true)
        .with("gi", true);
    control
        .add("OptFields")
        .with("seqNum", true)
        .with("timeStamp", true)
        .with("dataSet", true)
        .with("reasonCode", true)
        .with("configRef", true)
        .with("entryID", block.buffered())
        .with("bufOvfl", block.buffered());
    control.add("RptEnabled").with("max", block.instances());
  }

  private void addInputs(XmlElement zero, ZonePlan plan) {
    if (plan.terminals().isEmpty() && plan.gooseInputs().isEmpty()) {
      return;
    }
    XmlElement inputs = zero.add("Inputs");
    for (Terminal terminal : plan.terminals()) {
      terminal.ctSets().forEach(cts -> addChannels(inputs, terminal, cts.stream(), cts.channels()));
      addChannels(inputs, terminal, terminal.voltageStream(), terminal.voltageChannels());
    }
    // The settings give a status by its place in a data set, which an ExtRef cannot say.
    plan.gooseInputs()
        .forEach(
            (name, status) ->
                inputs
                    .add("ExtRef")
                    .with("intAddr", name)
                    .with("desc", "member " + status.member() + " of " + status.gocbRef())
                    .with("pServT", "GOOSE"));
    for (Declaration.Link link : plan.links()) {
      inputs
          .add("ExtRef")
          .with("intAddr", "link to " + link.peer())
          .with("desc", "all of " + link.block().gocbRef())
          .with("pServT", "GOOSE");
    }
  }

  private void addChannels(
      XmlElement inputs, Terminal terminal, String stream, List<String> channels) {
    channels.forEach(
        channel ->
            Objects.requireNonNull(standIns.get(stream))
                .describe(
                    inputs
                        .add("ExtRef")
                        .with("intAddr", terminal.name() + "/" + stream + "/" + channel),
                    channel,
                    configured));
  }

  private static void addGoose(
      XmlElement zero, XmlElement point, String device, LogicalDevice.GooseBlock goose) {
    ControlBlock block = goose.block();
    String name = goose.dataSet().name();
    zero.add("GSEControl")
        .with("name", name)
        .with("datSet", name)
        .with("confRev", block.confRev())
        .with("appID", block.goId());
    Destination to = block.destination();
    XmlElement entry = point.add("GSE").with("ldInst", device).with("cbName", name);
    XmlElement address = Elements.addAddress(entry, to.mac(), to.appId());
    Elements.addPart(address, "VLAN-ID", "%03X".formatted(to.vlan()));
    Elements.addPart(address, "VLAN-PRIORITY", String.valueOf(to.priority()));
    entry
        .add("MinTime")
        .with("unit", "s")
        .with("multiplier", "m")
        .text(String.valueOf(GoosePublisher.FIRST_REPEAT_NANOS / 1_000_000));
    entry
        .add("MaxTime")
        .with("unit", "s")
        .with("multiplier", "m")
        .text(String.valueOf(block.heartbeatNanos() / 1_000_000));
  }
}
