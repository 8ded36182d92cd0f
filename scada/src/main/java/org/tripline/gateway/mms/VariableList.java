package org.tripline.gateway.mms;

import java.util.List;

/** A data set as MMS has it. Those that clients define can be deleted. */
record VariableList(Name name, List<Member> members, boolean deletable) {
  /** It finds its variable by name, since a reload makes the variables anew. */
  record Member(Name name, Directory directory) {
    Variable variable() {
      return directory.find(name).orElseThrow();
    }
  }
}
