package org.tripline.gateway.mms;

import java.util.List;

/** A data set as MMS has it. Those that clients define can be deleted. */
record VariableList(Name name, List<Member> members, boolean deletable) {
  record Member(Name name, Variable variable) {}
}
