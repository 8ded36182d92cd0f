package org.tripline.gateway.export;

import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.station.DataSet;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.scl.XmlElement;

/** Parts of SCL that the gateway and the stand-ins for its merging units both have. */
final class Elements {
  private Elements() {}

  static XmlElement server(XmlElement ied, String accessPoint) {
    XmlElement server = ied.add("AccessPoint").with("name", accessPoint).add("Server");
    server.add("Authentication");
    return server;
  }

  static XmlElement connect(XmlElement network, String ied, String accessPoint) {
    return network.add("ConnectedAP").with("iedName", ied).with("apName", accessPoint);
  }

  static void addDataSet(XmlElement node, String device, DataSet set) {
    XmlElement element = node.add("DataSet").with("name", set.name());
    set.members()
        .forEach(member -> refer(element.add("FCDA"), device, member).with("fc", member.fc()));
  }

  static XmlElement refer(XmlElement from, String device, DataSet.Member member) {
    LogicalNode node = member.node();
    return from.with("ldInst", device)
        .with("prefix", node.prefix().isEmpty() ? null : node.prefix())
        .with("lnClass", node.lnClass())
        .with("lnInst", node.instance().isEmpty() ? null : node.instance())
        .with("doName", member.object().name())
        .with("daName", member.attribute());
  }

  static XmlElement addAddress(
      XmlElement block, @Nullable MacAddress mac, @Nullable Integer appId) {
    XmlElement address = block.add("Address");
    if (mac != null) {
      addPart(address, "MAC-Address", mac.toString());
    }
    if (appId != null) {
      addPart(address, "APPID", "%04X".formatted(appId));
    }
    return address;
  }

  static void addPart(XmlElement address, String type, String value) {
    address.add("P").with("type", type).text(value);
  }
}
