package org.tripline.gateway.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.function.Predicate;
import org.openmuc.j60870.ASduType;
import org.tripline.gateway.iec104.Iec104Profile;

/** The interoperability list of IEC 60870-5-104, for a controlled station. */
final class Interoperability {
  private static final int FIRST_PRIVATE_TYPE = 128;

  private final Subject subject;
  private final Iec104Profile profile;
  private final Statement statement;

  Interoperability(Subject subject, Statement statement) {
    this.subject = subject;
    this.statement = statement;
    profile = subject.iec104();
  }

  void write() {
    statement.heading("Station and link").facts(profile.linkFacts());
    types();
    functions();
    statement.heading("Behaviour").facts(profile.behaviourFacts());
    Statement.Table groups =
        statement
            .heading("Groups")
            .table("Group", "Holds by default", "Points with these settings");
    profile
        .groups()
        .forEach(group -> groups.row(group.name(), group.usuallyHolds(), group.signals()));
    groups
        .end()
        .paragraph("'tripline points' lists each point with its address, its types and its group.");
  }

  private void types() {
    Statement.Table table =
        statement
            .heading("Types and causes of transmission")
            .paragraph(
                "Types are used in the standard direction only. A request of an unknown type, cause, common address or object address comes back negative, with the cause 44, 45, 46 or 47.")
            .table("Type", "Name", "Meaning", "Supported", "Causes taken", "Causes sent");
    Arrays.stream(ASduType.values())
        .filter(type -> type.getId() < FIRST_PRIVATE_TYPE)
        .sorted(Comparator.comparingInt(ASduType::getId))
        .forEach(
            type ->
                table.row(
                    type.getId(),
                    type.name(),
                    type.getDescription().replace(type.name(), "").strip(),
                    subject.answer(uses(type)),
                    ranges(profile.causesTaken(type)),
                    ranges(profile.causesSent(type))));
    table.end();
  }

  private void functions() {
    Predicate<Subject> commands = one -> one.iec104().takesCommands();
    Predicate<Subject> totals = uses(ASduType.M_IT_NA_1);
    Statement.Table table =
        statement.heading("Basic application functions").table("Function", "Supported");
    row(table, "End of initialisation", uses(ASduType.M_EI_NA_1));
    row(table, "Remote initialisation", uses(ASduType.C_RP_NA_1));
    row(table, "Cyclic transmission", sends(1));
    row(table, "Background scan", sends(2));
    row(table, "Spontaneous transmission", sends(3));
    row(table, "Read procedure", uses(ASduType.C_RD_NA_1));
    row(table, "Station interrogation", sends(20));
    row(
        table,
        "Group interrogation",
        one -> one.iec104().groups().stream().anyMatch(group -> group.signals() > 0));
    row(
        table,
        "Clock synchronisation, confirmed without setting a clock",
        uses(ASduType.C_CS_NA_1));
    // The reference station asks for a select, but stands for the product, which need not.
    table.row(
        "Direct commands and set points",
        profile.takesDirectCommands() || subject.isTheReference() ? Subject.YES : Subject.NOT_SET);
    row(table, "Select and execute, for commands and set points", commands);
    row(
        table,
        "Termination of set points (C_SE ACTTERM)",
        one -> one.iec104().causesSent(ASduType.C_SE_NB_1).contains(10));
    row(table, "Supervision of a command's delay", uses(ASduType.C_SC_TA_1));
    row(
        table,
        "Integrated totals sent spontaneously (modes A and D)",
        one ->
            one.iec104().causesSent(ASduType.M_IT_NA_1).contains(3)
                || uses(ASduType.M_IT_TB_1).test(one));
    row(table, "Integrated totals frozen and read by counter interrogation (mode C)", totals);
    int qualifier = 0;
    for (String request : List.of("read", "freeze without reset", "freeze with reset", "reset")) {
      int freeze = qualifier++;
      row(
          table,
          "Counter " + request,
          totals.and(any -> Iec104Profile.takesCounterRequest(freeze)));
    }
    row(
        table,
        "Parameter loading",
        uses(ASduType.P_ME_NA_1).or(uses(ASduType.P_ME_NB_1)).or(uses(ASduType.P_ME_NC_1)));
    row(table, "Parameter activation", uses(ASduType.P_AC_NA_1));
    row(table, "Test procedure", uses(ASduType.C_TS_TA_1));
    row(table, "File transfer", uses(ASduType.F_SC_NA_1));
    table.end();
  }

  private void row(Statement.Table table, String function, Predicate<Subject> supports) {
    table.row(function, subject.answer(supports));
  }

  private static Predicate<Subject> uses(ASduType type) {
    return one ->
        !(one.iec104().causesTaken(type).isEmpty() && one.iec104().causesSent(type).isEmpty());
  }

  private static Predicate<Subject> sends(int cause) {
    return one ->
        Arrays.stream(ASduType.values())
            .anyMatch(type -> one.iec104().causesSent(type).contains(cause));
  }

  /** Such as "5, 20 to 23". */
  private static String ranges(SortedSet<Integer> causes) {
    List<String> parts = new ArrayList<>();
    for (int first : causes) {
      if (!causes.contains(first - 1)) {
        int last = first;
        while (causes.contains(last + 1)) {
          last++;
        }
        parts.add(last == first ? "" + first : first + (last == first + 1 ? ", " : " to ") + last);
      }
    }
    return String.join(", ", parts);
  }
}
