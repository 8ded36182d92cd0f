package org.tripline.gateway.mms;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.tripline.ethernet.Destination;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;

/** A GOOSE control block. It is read-only, so that no client can switch a trip off. */
final class GooseControl {
  private GooseControl() {}

  static Variable of(ControlBlock block) {
    Destination to = block.destination();
    List<String> path = Name.parse(block.gocbRef()).path();
    return new Variable.Group(
        path.get(path.size() - 1),
        List.of(
            flag("GoEna", true),
            Variable.constant("GoID", MmsTypes.REFERENCE, MmsData.text(block.goId())),
            Variable.constant("DatSet", MmsTypes.REFERENCE, MmsData.text(block.datSet())),
            number("ConfRev", 32, block.confRev()),
            flag("NdsCom", false),
            new Variable.Group(
                "DstAddress",
                List.of(
                    Variable.constant("Addr", MmsTypes.octets(6), MmsData.octets(to.mac().bytes())),
                    number("PRIORITY", 8, to.priority()),
                    number("VID", 16, to.vlan()),
                    number("APPID", 16, to.appId()))),
            number("MinTime", 32, TimeUnit.NANOSECONDS.toMillis(GoosePublisher.FIRST_REPEAT_NANOS)),
            number("MaxTime", 32, TimeUnit.NANOSECONDS.toMillis(block.heartbeatNanos())),
            flag("FixedOffs", false)));
  }

  private static Variable flag(String name, boolean value) {
    return Variable.constant(name, MmsTypes.FLAG, MmsData.flag(value));
  }

  private static Variable number(String name, int bits, long value) {
    return Variable.constant(name, MmsTypes.unsigned(bits), MmsData.unsigned(value));
  }
}
