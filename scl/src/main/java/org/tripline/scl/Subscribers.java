package org.tripline.scl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Who takes each control block, in any of the three ways that a file can say so. */
final class Subscribers {
  private record Input(String ied, String service, String path) {}

  private final Map<List<String>, Set<String>> byBlock = new HashMap<>();

  /**
   * Inputs that name no block, as in edition 1, by the IED and logical node that they come from.
   */
  private final Map<List<String>, List<Input>> byNode = new HashMap<>();

  Subscribers(List<Node> ieds) {
    for (Node ied : ieds) {
      ied.forEachBelow("ExtRef", input -> add(ied.get("name"), input));
    }
  }

  private void add(String ied, Node input) {
    String source = named(input.get("iedName"), ied);
    if (!input.get("srcCBName").isEmpty()) {
      String device = input.get(input.get("srcLDInst").isEmpty() ? "ldInst" : "srcLDInst");
      byBlock
          .computeIfAbsent(
              List.of(source, device, input.get("srcCBName")), key -> new LinkedHashSet<>())
          .add(ied);
    } else if (!source.equals(ied)) {
      byNode
          .computeIfAbsent(List.of(source, DataSets.nodeName(input)), key -> new ArrayList<>())
          .add(new Input(ied, input.get("serviceType"), DataSets.path(input)));
    }
  }

  List<String> of(String ied, Node device, Node control, List<Node> members) {
    Set<String> found =
        new LinkedHashSet<>(
            byBlock.getOrDefault(List.of(ied, device.get("inst"), control.get("name")), Set.of()));
    control.all("IEDName").forEach(name -> found.add(named(name.text(), ied)));
    String service = control.tag().equals("GSEControl") ? "GOOSE" : "SMV";
    for (Node member : members) {
      String sent = DataSets.path(member) + ".";
      for (Input input : byNode.getOrDefault(List.of(ied, DataSets.nodeName(member)), List.of())) {
        String taken = input.path() + ".";
        if ((input.service().isEmpty() || input.service().equals(service))
            && (sent.startsWith(taken) || taken.startsWith(sent))) {
          found.add(input.ied());
        }
      }
    }
    found.remove("");
    return List.copyOf(found);
  }

  /** Edition 2.1 writes @ for the IED itself. */
  private static String named(String name, String self) {
    return name.equals("@") ? self : name;
  }
}
