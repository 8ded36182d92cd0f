package org.tripline.gateway.mms;

import java.util.List;
import org.tripline.gateway.station.Point;

/** A data set as MMS has it. Those that clients define can be deleted. */
record VariableList(Name name, List<Member> members, boolean deletable) {
  /** What a report control block has while its DatSet is empty. */
  static final VariableList NONE = new VariableList(new Name("", ""), List.of(), false);

  /** Empty for {@link #NONE}. */
  String reference() {
    return members.isEmpty() ? "" : name.reference();
  }

  /** Those that its members show, each once. */
  List<Point> points() {
    return members.stream()
        .flatMap(member -> member.variable().shown())
        .map(Variable.Shown::point)
        .distinct()
        .toList();
  }

  /** It finds its variable by name, since a reload makes the variables anew. */
  record Member(Name name, Directory directory) {
    Variable variable() {
      return directory.find(name).orElseThrow();
    }
  }
}
