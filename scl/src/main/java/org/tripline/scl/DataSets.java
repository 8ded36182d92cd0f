package org.tripline.scl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Resolves the data sets of one IED. */
final class DataSets {
  /** A prefix that ends in its phase, as InnA of 9-2LE and I01A of IEC 61869-9 do. */
  private static final Pattern PHASED = Pattern.compile("(?:.*[0-9a-z_]|[IUV]|)(AB|BC|CA|[ABCN])");

  /**
   * Units with a rated delay give the phase in words: "phase A (protection) current", or voltage.
   */
  private static final Pattern DESCRIBED = Pattern.compile("([ABC])相(?:保护)?电[流压]");

  private final String ied;
  private final Types types;
  private final Places places;
  private final Map<String, Node> logicalNodes = new HashMap<>();

  DataSets(Node ied, Types types, Places places) {
    this.ied = ied.get("name");
    this.types = types;
    this.places = places;
    for (Node device : ied.all("AccessPoint", "Server", "LDevice").toList()) {
      String inst = device.get("inst");
      device.all("LN0").forEach(node -> logicalNodes.put(inst + "/LLN0", node));
      device.all("LN").forEach(node -> logicalNodes.put(nodeName(inst, node, "inst"), node));
    }
  }

  private static String nodeName(String device, Node node, String instanceKey) {
    // A device has one LLN0, whatever number a tool gives it.
    return node.get("lnClass").equals("LLN0")
        ? device + "/LLN0"
        : device + "/" + node.get("prefix") + node.get("lnClass") + node.get(instanceKey);
  }

  static String nodeName(Node member) {
    return nodeName(member.get("ldInst"), member, "lnInst");
  }

  static String path(Node member) {
    return member.get("doName")
        + (member.get("daName").isEmpty() ? "" : "." + member.get("daName"));
  }

  static String reference(Node member) {
    return nodeName(member) + "." + path(member);
  }

  /** Empty, with a problem noted, unless the members are pairs of INT32 and quality. */
  List<Channel> channels(Node dataSet, List<Node> members, Values values) {
    List<Channel> channels = new ArrayList<>();
    boolean withDelay = members.stream().anyMatch(DataSets::isDelay);
    int sent = 0;
    for (Node member : members) {
      Node sensor = logicalNodes.getOrDefault(nodeName(member), Node.NONE);
      if (!sensor.exists()) {
        values.problem(
            member,
            "the IED has no logical node "
                + nodeName(member)
                + ". Add it, or correct this member.");
        return List.of();
      }
      for (String type : types.basicTypes(sensor, path(member), member.get("fc"))) {
        boolean isValue = sent++ % 2 == 0;
        String due = isValue ? "INT32" : "Quality";
        if (!type.equals(due)) {
          values.problem(
              member,
              reference(member)
                  + " is "
                  + type
                  + " where "
                  + due
                  + " is due. Send each channel as INT32, then quality.");
          return List.of();
        }
        if (isValue) {
          channels.add(channel(member, sensor, withDelay ? sensor.get("desc") : "", values));
        }
      }
    }
    if (dataSet.exists() && (sent == 0 || sent % 2 != 0)) {
      values.problem(
          dataSet,
          "the data set does not end in a quality. Send each channel as INT32, then quality.");
      return List.of();
    }
    return channels;
  }

  private Channel channel(Node member, Node sensor, String description, Values values) {
    String object = member.get("doName");
    Places.Place place = places.of(ied, member);
    Double scale = quantity(sensor, object, "sVC.scaleFactor", values);
    return new Channel(
        nodeName(member) + "." + object,
        kind(member),
        place.phase().isEmpty() ? phase(member, description) : place.phase(),
        sensor.first("Private").text(),
        // Unconfigured devices hold 0.
        scale == null || scale == 0 ? null : scale,
        Objects.requireNonNullElse(quantity(sensor, object, "sVC.offset", values), 0.0),
        quantity(sensor, "ARtg", "setMag.f", values),
        quantity(sensor, "HzRtg", "setMag.f", values),
        place.volts());
  }

  private static boolean isDelay(Node member) {
    return member.get("doName").startsWith("Delay");
  }

  private static Channel.Kind kind(Node member) {
    // A rated delay is a time, even where it is kept in a sensor's node.
    if (isDelay(member)) {
      return Channel.Kind.OTHER;
    }
    return switch (member.get("lnClass")) {
      case "TCTR" -> Channel.Kind.CURRENT;
      case "TVTR" -> Channel.Kind.VOLTAGE;
      default -> Channel.Kind.OTHER;
    };
  }

  /** Empty if neither the prefix nor the description gives it. */
  private static String phase(Node member, String description) {
    Matcher prefix = PHASED.matcher(member.get("prefix"));
    Matcher described = DESCRIBED.matcher(description.strip());
    return prefix.matches() ? prefix.group(1) : described.matches() ? described.group(1) : "";
  }

  private @Nullable Double quantity(Node sensor, String object, String attribute, Values values) {
    return values.quantity(
        types.value(sensor, object + "." + attribute),
        types.value(sensor, object + ".units.multiplier"));
  }
}
