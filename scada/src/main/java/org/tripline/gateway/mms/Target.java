package org.tripline.gateway.mms;

import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A variable that a request names. Alternate access by component only lengthens the name. The
 * library cannot decode that, so lists of variables are read here.
 *
 * @param supported false for any other alternate access, and for a variable that has no name
 */
record Target(Name name, boolean supported) {
  private static final int NAME = 0xA0;
  private static final int ALTERNATE_ACCESS = 0xA5;
  private static final int FURTHER_ACCESS = 0xA0;
  private static final int FURTHER_COMPONENT = 0x80;
  private static final int LAST_COMPONENT = 0x81;
  private static final int CONSTRUCTED = 0x20;

  static List<Target> listOf(Encoded variables) throws ProtocolException {
    List<Target> targets = new ArrayList<>();
    for (Encoded each : variables.parts()) {
      List<Encoded> parts = each.tagged(Ber.SEQUENCE).parts(1, 2);
      if (parts.get(0).tag() != NAME) {
        targets.add(new Target(new Name("", ""), false));
      } else {
        Name name = parts.get(0).only().name();
        targets.add(
            parts.size() == 1
                ? new Target(name, true)
                : within(name, parts.get(1).tagged(ALTERNATE_ACCESS)));
      }
    }
    return targets;
  }

  private static Target within(Name name, Encoded access) throws ProtocolException {
    List<Encoded> selections = access.parts();
    if (selections.size() != 1) {
      return new Target(name, false);
    }
    Encoded selection = selections.get(0);
    if (selection.tag() != FURTHER_ACCESS) {
      return component(selection, LAST_COMPONENT)
          .map(last -> new Target(name.child(last), true))
          .orElse(new Target(name, false));
    }
    List<Encoded> parts = selection.parts(2, 2);
    Optional<String> step = component(parts.get(0), FURTHER_COMPONENT);
    return step.isEmpty()
        ? new Target(name, false)
        : within(name.child(step.get()), parts.get(1).tagged(Ber.SEQUENCE));
  }

  /** The tag is implicit in the first edition of ISO 9506, and explicit in later ones. */
  private static Optional<String> component(Encoded selection, int tag) throws ProtocolException {
    if (selection.tag() == (tag | CONSTRUCTED)) {
      return Optional.of(selection.only().text());
    }
    return selection.tag() == tag ? Optional.of(selection.text()) : Optional.empty();
  }
}
