package org.tripline.gateway.conformance;

import java.util.stream.Stream;
import org.tripline.gateway.station.DataObject;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.LogicalNode;
import org.tripline.gateway.station.Model;

/** A data object, with where it is. */
record Placed(LogicalDevice device, LogicalNode node, DataObject object) {
  static Stream<Placed> all(Model model) {
    return model.devices().stream()
        .flatMap(
            device ->
                device.nodes().stream()
                    .flatMap(
                        node ->
                            node.objects().stream()
                                .map(object -> new Placed(device, node, object))));
  }

  /** Less the IED's name. */
  String nodeReference() {
    return device.instance() + "/" + node.name();
  }

  /** 0 if it takes no command. */
  int ctlModel() {
    return object.constants().get("ctlModel") instanceof Number number ? number.intValue() : 0;
  }
}
