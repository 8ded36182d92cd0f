package org.tripline.scl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.tripline.input.BadInputException;

/** Joins each control block to its address, data set and subscribers. Names are scoped by IED. */
final class Resolver {
  private final Path file;
  private final List<Node> ieds;
  private final Types types;
  private final Places places;
  private final Map<List<String>, Node> addresses = new HashMap<>();
  private final Subscribers subscribers;

  Resolver(Path file, Node root) {
    this.file = file;
    ieds = root.all("IED").toList();
    types = new Types(root.first("DataTypeTemplates"));
    places = new Places(root);
    for (Node point : root.all("Communication", "SubNetwork", "ConnectedAP").toList()) {
      // Some tools leave the name out when the file has one IED.
      String ied =
          point.get("iedName").isEmpty() && ieds.size() == 1
              ? ieds.get(0).get("name")
              : point.get("iedName");
      for (Node entry : point.children()) {
        addresses.putIfAbsent(
            List.of(ied, entry.get("ldInst"), entry.get("cbName")), entry.first("Address"));
      }
    }
    subscribers = new Subscribers(ieds);
  }

  List<SclFile.Ied> ieds() {
    Set<String> names = new HashSet<>();
    List<SclFile.Ied> resolved = new ArrayList<>();
    for (Node ied : ieds) {
      String name = ied.get("name");
      if (!names.add(name)) {
        throw new BadInputException(
            file, ied.line(), "a second IED is named '" + name + "'. Rename one.");
      }
      DataSets dataSets = new DataSets(ied, types, places);
      List<Block> blocks = new ArrayList<>();
      for (Node device : ied.all("AccessPoint", "Server", "LDevice").toList()) {
        for (Node control : device.first("LN0").children()) {
          if (control.tag().equals("SampledValueControl") || control.tag().equals("GSEControl")) {
            blocks.add(block(name, device, control, dataSets));
          }
        }
      }
      resolved.add(new SclFile.Ied(name, ied.get("manufacturer"), ied.get("type"), blocks));
    }
    return resolved;
  }

  private Block block(String ied, Node device, Node control, DataSets dataSets) {
    Values values = new Values();
    boolean sampled = control.tag().equals("SampledValueControl");
    List<String> key = List.of(ied, device.get("inst"), control.get("name"));
    Node address = addresses.getOrDefault(key, Node.NONE);
    Node dataSet =
        device
            .all("LN0", "DataSet")
            .filter(set -> set.get("name").equals(control.get("datSet")))
            .findFirst()
            .orElse(Node.NONE);
    if (!dataSet.exists()) {
      values.problem(
          control, "there is no data set '" + control.get("datSet") + "'. Give the block one.");
    }
    List<Node> members =
        dataSet
            .all("FCDA")
            .map(member -> member.withDefault("ldInst", device.get("inst")))
            .toList();
    String id = control.get(sampled ? "smvID" : "appID");
    if (sampled && id.isBlank()) {
      values.problem(control, "there is no smvID. Give the block one.");
    }
    String deviceName =
        device.get("ldName").isEmpty() ? ied + device.get("inst") : device.get("ldName");
    return new Block(
        ied,
        control.get("name"),
        deviceName + "/LLN0." + control.get("name"),
        id,
        values.mac(part(address, "MAC-Address")),
        values.hex(part(address, "APPID")),
        values.hex(part(address, "VLAN-ID")),
        values.whole(control, "confRev"),
        members.stream().map(DataSets::reference).toList(),
        subscribers.of(ied, device, control, members),
        sampled ? samples(control, dataSets.channels(dataSet, members, values), values) : null,
        List.copyOf(values.problems));
  }

  private static Block.Samples samples(Node control, List<Channel> channels, Values values) {
    String mode = control.get("smpMod");
    if (!mode.matches("|SmpPerPeriod|SmpPerSec|0|1")) {
      values.problem(
          control, "smpMod '" + mode + "' is not supported. Use SmpPerPeriod or SmpPerSec.");
    }
    return new Block.Samples(
        Objects.requireNonNullElse(values.whole(control, "smpRate"), 0L),
        !mode.matches("SmpPerSec|1"),
        channels);
  }

  private static Node part(Node address, String type) {
    return address
        .all("P")
        .filter(part -> part.get("type").equalsIgnoreCase(type))
        .findFirst()
        .orElse(Node.NONE);
  }
}
