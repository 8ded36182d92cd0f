package org.tripline.gateway.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.gateway.station.Cdc;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.DataSet;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.gateway.station.NamePlate;
import org.tripline.input.BadInputException;
import org.tripline.scl.Channel;
import org.tripline.scl.XmlElement;
import org.tripline.sv.StreamSpec;

/**
 * An IED that stands for the publisher of a stream, so that the gateway's Inputs can refer to it.
 */
final class StandIn {
  private static final String DEVICE = "MU";
  private static final String BLOCK = "MSVCB01";
  private static final String POINT = "P1";

  private final String ied;
  private final StreamSettings stream;
  private final StreamSpec spec;
  private final DataSet samples = new DataSet("PhsMeas1", new ArrayList<>());

  StandIn(String ied, StreamSettings stream, StreamSpec spec, double nominalHertz) {
    this.ied = ied;
    this.stream = stream;
    this.spec = spec;
    for (String channel : stream.channels()) {
      int index = samples.members().size();
      boolean current = stream.channelsOfKind(true).contains(channel);
      boolean other = !current && !stream.channelsOfKind(false).contains(channel);
      DataObject value =
          DataObject.constant(
              other ? "GenSv" : current ? "AmpSv" : "VolSv",
              Cdc.SAV,
              other ? Map.of() : Map.of("sVC.scaleFactor", spec.unitsPerCount().get(index)));
      List<DataObject> objects =
          other
              ? List.of(behaviour(), value)
              : List.of(
                  behaviour(),
                  value,
                  DataObject.constant(current ? "ARtg" : "VRtg", Cdc.ASG, Map.of()),
                  DataObject.constant("HzRtg", Cdc.ASG, Map.of("setMag.f", nominalHertz)));
      samples
          .members()
          .add(
              new DataSet.Member(
                  new LogicalNode(
                      "",
                      other ? "TGSN" : current ? "TCTR" : "TVTR",
                      String.valueOf(index + 1),
                      channel,
                      objects),
                  value,
                  "MX",
                  null));
    }
  }

  /** Another gateway's end is not, so it has no publisher there to bind to. */
  boolean isOnTheBus() {
    return !stream.isFromLink();
  }

  /** Says what an ExtRef expects, and if it is to be bound, where that comes from. */
  void describe(XmlElement extRef, String channel, boolean bound) {
    DataSet.Member member = samples.members().get(stream.indexOf(channel));
    extRef
        .with("pServT", "SMV")
        .with("pLN", member.node().lnClass())
        .with("pDO", member.object().name());
    if (!isOnTheBus()) {
      extRef.with(
          "desc", channel + " of " + spec.svId() + ", from another gateway over a routed link");
    } else if (bound) {
      Elements.refer(extRef.with("iedName", ied), DEVICE, member)
          .with("serviceType", "SMV")
          .with("srcLDInst", DEVICE)
          .with("srcLNClass", "LLN0")
          .with("srcCBName", BLOCK);
    }
  }

  void write(XmlElement root, XmlElement network, TypeTemplates types) {
    if (!spec.svId().matches("[ -~]+")) {
      throw new BadInputException(
          "SCL allows only plain ASCII in an svID, and '"
              + spec.svId()
              + "' is not. Change that sv_id, or use --icd.");
    }
    XmlElement point = Elements.connect(network, ied, POINT);
    if (spec.mac() != null || spec.appId() != null) {
      Elements.addAddress(
          point.add("SMV").with("ldInst", DEVICE).with("cbName", BLOCK), spec.mac(), spec.appId());
    }
    XmlElement device =
        Elements.server(
                root.add("IED")
                    .with("name", ied)
                    .with("desc", "Stands for the publisher of " + spec.svId()),
                POINT)
            .add("LDevice")
            .with("inst", DEVICE);
    LogicalNode first =
        new LogicalNode(
            "",
            "LLN0",
            "",
            spec.svId(),
            List.of(
                DataObject.constant("Mod", Cdc.MOD, Map.of("ctlModel", 0)),
                behaviour(),
                DataObject.constant("Health", Cdc.HEALTH, Map.of()),
                NamePlate.ofAnother()));
    XmlElement zero = types.add(device, first);
    Elements.addDataSet(zero, DEVICE, samples);
    TypeTemplates.addValues(zero, first);
    zero.add("SampledValueControl")
        .with("name", BLOCK)
        .with("datSet", samples.name())
        .with("confRev", spec.confRev())
        .with("smvID", spec.svId())
        .with("smpRate", spec.samplesPerSecond())
        .with("smpMod", "SmpPerSec")
        .with("nofASDU", spec.usualAsdus())
        .add("SmvOpts");
    for (DataSet.Member member : samples.members()) {
      XmlElement sensor = types.add(device, member.node());
      sensor.add("Private").with("type", Channel.PRIVATE_NAME).text(member.node().description());
      TypeTemplates.addValues(sensor, member.node());
    }
  }

  private static DataObject behaviour() {
    return DataObject.constant("Beh", Cdc.BEH, Map.of());
  }
}
