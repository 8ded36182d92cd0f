package org.tripline.gateway.conformance;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tripline.ethernet.Destination;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.gateway.station.Enumerations;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.StreamSpec;

/** The limits, times and choices that the standard leaves to a device. */
final class Pixit {
  private static final int NANOS_A_MILLI = 1_000_000;

  private final Subject subject;
  private final Statement statement;

  Pixit(Subject subject, Statement statement) {
    this.subject = subject;
    this.statement = statement;
  }

  /** The control blocks that it listens to, on the process bus. */
  static Stream<String> subscriptions(Settings settings) {
    return settings.zones().stream()
        .flatMap(
            plan ->
                Stream.concat(
                    plan.gooseInputs().values().stream().map(status -> status.gocbRef()),
                    plan.links().stream().map(link -> link.block().gocbRef())))
        .distinct();
  }

  void write() {
    subject.mms().facts().forEach((heading, facts) -> statement.heading(heading).facts(facts));
    controls();
    goose();
    samples();
    statement.paragraph(
        "The manual's pages 'Process bus' and 'Interoperability' say what happens when a GOOSE message or a sample is late, repeated, simulated or of bad quality.");
  }

  private void controls() {
    Map<Integer, String> models = Enumerations.words("ControlModel");
    Statement.Table table =
        statement
            .heading("Objects that take commands")
            .table("Object", "Control model", "sboTimeout, ms", "operTimeout, ms");
    Placed.all(subject.model())
        .filter(placed -> placed.ctlModel() != 0)
        .forEach(
            placed ->
                table.row(
                    placed.nodeReference() + "." + placed.object().name(),
                    models.getOrDefault(placed.ctlModel(), ""),
                    placed.object().constants().getOrDefault("sboTimeout", ""),
                    placed.object().constants().getOrDefault("operTimeout", "")));
    table.end();
  }

  private void goose() {
    Statement.Table table =
        statement
            .heading("GOOSE that is published")
            .paragraph(
                "A change is sent at once and again after "
                    + GoosePublisher.FIRST_REPEAT_NANOS / NANOS_A_MILLI
                    + " ms. The gaps then grow to the longest one below.")
            .table(
                "Control block",
                "goID",
                "Destination",
                "APPID",
                "VLAN",
                "Priority",
                "confRev",
                "Longest gap, ms");
    for (LogicalDevice device : subject.model().devices()) {
      for (LogicalDevice.GooseBlock goose : device.gooses()) {
        ControlBlock block = goose.block();
        Destination to = block.destination();
        table.row(
            block.gocbRef(),
            block.goId(),
            to.mac(),
            hex(to.appId()),
            to.vlan(),
            to.priority(),
            block.confRev(),
            block.heartbeatNanos() / NANOS_A_MILLI);
      }
    }
    table.end();
    Statement.Table heard = statement.heading("GOOSE that is subscribed to").table("Control block");
    subscriptions(subject.settings()).forEach(heard::row);
    heard.end();
  }

  private void samples() {
    Statement.Table table =
        statement
            .heading("Sampled values that are subscribed to")
            .paragraph(
                "A stream may have "
                    + StreamSpec.standardRates().mapToObj(String::valueOf).collect(joining(", "))
                    + " samples a second, and up to "
                    + StreamSettings.LIMIT_CHANNELS
                    + " channels.")
            .table("Stream", "APPID", "Destination", "Channels");
    subject
        .settings()
        .streams()
        .forEach(
            (name, stream) ->
                table.row(
                    name,
                    stream.appid() == null ? "Any" : hex(stream.appid()),
                    stream.isFromLink()
                        ? "By a routed link"
                        : stream.mac() == null ? "Any" : stream.mac(),
                    String.join(", ", stream.channels())));
    table.end();
  }

  private static String hex(int appId) {
    return String.format(Locale.ROOT, "0x%04X", appId);
  }
}
