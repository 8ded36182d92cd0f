package org.tripline.gateway.iec104;

import static java.util.stream.Collectors.joining;
import static org.tripline.gateway.server.Facts.nanos;
import static org.tripline.gateway.server.Facts.seconds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.openmuc.j60870.ASduType;
import org.openmuc.j60870.CauseOfTransmission;
import org.tripline.gateway.access.ControlModel;
import org.tripline.gateway.server.Facts;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Model;

/** What a server with these settings takes and sends, read from the tables that it runs on. */
public final class Iec104Profile {
  /** An interrogation group or a counter group, and how many signals are in it. */
  public record Group(String name, String usuallyHolds, long signals) {}

  private final Iec104Settings settings;
  private final AddressMap addresses;
  private final List<Signal> signals;

  public Iec104Profile(Model model, Iec104Settings settings) {
    this.settings = settings;
    addresses = new AddressMap(model, settings);
    signals = addresses.signals();
  }

  public boolean takesCommands() {
    return settings.controls() != ControlModel.OFF;
  }

  public boolean takesDirectCommands() {
    return settings.controls() == ControlModel.DIRECT;
  }

  /** The number is the FRZ of a counter interrogation's qualifier. */
  public static boolean takesCounterRequest(int freeze) {
    return Session.takesCounterRequest(freeze);
  }

  public SortedSet<Integer> causesTaken(ASduType type) {
    Service service = Service.of(type);
    return ids(service != null && isOpen(service, type) ? service.causesTaken() : List.of());
  }

  /** Less those of a refusal. */
  public SortedSet<Integer> causesSent(ASduType type) {
    Service service = Service.of(type);
    if (service != null) {
      return ids(isOpen(service, type) ? service.causesAnswered() : List.of());
    }
    SortedSet<Integer> causes = new TreeSet<>();
    if (type == Encoder.END_OF_INITIALISATION) {
      causes.add(CauseOfTransmission.INITIALIZED.getId());
    }
    for (Signal signal : signals) {
      if (type == signal.kind().type(true) && !signal.isCounter()) {
        causes.add(CauseOfTransmission.SPONTANEOUS.getId());
      } else if (type == signal.kind().type(false)) {
        int ofAll =
            signal.isCounter()
                ? CauseOfTransmission.REQUESTED_BY_GENERAL_COUNTER.getId()
                : Session.WHOLE_STATION;
        causes.addAll(List.of(ofAll, ofAll + addresses.groups().of(signal)));
        if (!signal.isCounter()) {
          causes.add(CauseOfTransmission.REQUEST.getId());
        }
      }
    }
    return causes;
  }

  private boolean isOpen(Service service, ASduType type) {
    return service != Service.COMMAND
        || (takesCommands()
            && signals.stream().anyMatch(signal -> signal.commands().contains(type)));
  }

  public List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    for (int number = 1; number <= Iec104Settings.INTERROGATION_GROUPS; number++) {
      groups.add(group(false, number));
    }
    for (int number = 1; number <= Iec104Settings.COUNTER_GROUPS; number++) {
      groups.add(group(true, number));
    }
    return groups;
  }

  private Group group(boolean ofCounters, int number) {
    return new Group(
        (ofCounters ? "Counter group " : "Group ") + number,
        Arrays.stream(Groups.Usual.values())
            .filter(usual -> usual.isOfCounters() == ofCounters && usual.number == number)
            .map(usual -> usual.holds)
            .collect(joining()),
        signals.stream()
            .filter(
                signal ->
                    signal.isCounter() == ofCounters && addresses.groups().of(signal) == number)
            .count());
  }

  public Map<String, String> linkFacts() {
    return Facts.of(settings)
        .add("Role", "Controlled station")
        .add(
            "Common address",
            settings.commonAddress(),
            ", in 2 octets. Interrogations and clock synchronisation may also go to ",
            Session.GLOBAL_ADDRESS)
        .add("Information object address", Request.ADDRESS_BYTES, " octets, unstructured")
        .add("Cause of transmission", "2 octets, with the originator address")
        .add("Longest APDU", Link.LONGEST, " octets after the length, in both directions")
        .add("k", settings.window())
        .add("w", Iec104Server.W_FRAMES)
        .add("t1", seconds(settings.ackTimeoutSeconds()))
        .add("t2", seconds(Iec104Server.T2_MILLIS / 1e3))
        .add("t3", seconds(Link.t3Seconds(settings)))
        .add("Longest silence of a master", seconds(settings.idleTimeoutSeconds()))
        .add("Most requests that may wait", Link.LIMIT_REQUESTS)
        .add(
            "Redundancy groups",
            settings.redundancyGroups().isEmpty()
                ? "None are set"
                : settings.redundancyGroups().entrySet().stream()
                    .map(
                        group ->
                            group.getKey()
                                + ": "
                                + group.getValue().stream()
                                    .map(String::valueOf)
                                    .collect(joining(", ")))
                    .collect(joining("; ")))
        .add(
            "Switchover",
            "STARTDT on another connection of a group closes the started one, unless that stops within ",
            nanos(Link.GIVE_WAY_NANOS))
        .bySubject();
  }

  public Map<String, String> behaviourFacts() {
    return new Facts()
        .add(
            "Time tags",
            "CP56Time2a in ",
            settings.timeZone().equals("Z") ? "UTC" : settings.timeZone(),
            ", with the day of the week and SU. IV marks a time that is not synchronised")
        .add("Double transmission", "None: a change is sent once, with its time tag")
        .add(
            "Events",
            "Kept until they are acknowledged, for up to ",
            Positions.LIMIT_MASTERS,
            " addresses. An overflow pulses the address ",
            addresses.overflow().address())
        .add(
            "A master that has never connected",
            settings.history()
                ? "Gets the buffered events"
                : "Gets the events from its first STARTDT on")
        .add(
            "End of initialisation",
            "Once for each master or redundancy group, after a start of the gateway")
        .add(
            "Clock synchronisation",
            "Confirmed with the master's own time. It is journalled at most once in ",
            nanos(Notes.CLOCK_NANOS),
            " for each address")
        .add("Qualifier of a command", "Any is taken, and none changes the command")
        .add("Longest delay of a time-tagged command", seconds(Commands.FRESH_MILLIS / 1e3))
        .add(
            "A selection lasts",
            nanos(ControlModel.SELECTION_NANOS),
            ". A breaker's lasts for its own sboTimeout, which the PIXIT gives")
        .add(
            "Counters",
            "In kWh and kvarh, modulo ",
            Counters.MODULUS,
            ". A freeze holds for its master or redundancy group alone, for up to ",
            nanos(Counters.FROZEN_NANOS))
        .bySubject();
  }

  private static SortedSet<Integer> ids(List<CauseOfTransmission> causes) {
    return new TreeSet<>(causes.stream().map(CauseOfTransmission::getId).toList());
  }
}
