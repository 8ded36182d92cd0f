package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.live.LinkKeys;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Endpoint;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.gateway.settings.Routes;

/** What check says of the routed links. */
final class LinkSummary {
  private LinkSummary() {}

  static void print(SettingsFile file, @Nullable Path givenKeys, Console console) {
    Map<String, LinkSettings> links = file.settings().links();
    Routes routes = Routes.of(file.settings());
    links.forEach((name, link) -> print(name, link, routes.load(name), console));
    if (givenKeys != null
        || links.values().stream()
            .allMatch(link -> link.keys() != null || link.security() == Security.NONE)) {
      LinkKeys.read(file, givenKeys, console::warn);
    } else {
      console.line("keys: not checked; run needs --keys FILE");
    }
  }

  private static void print(String name, LinkSettings link, Routes.Load load, Console console) {
    console.line(
        "link %s: security %s, DSCP %d",
        name, link.security().name().toLowerCase(Locale.ROOT), link.dscp());
    link.paths()
        .forEach(
            (path, way) ->
                console.line(
                    "  path %s: listens on %s, sends to %s",
                    path,
                    way.listen(),
                    way.sendTo().stream()
                        .map(Endpoint::toString)
                        .collect(Collectors.joining(", "))));
    load.gives().forEach(message -> console.line("  sends %s", message));
    load.takes()
        .forEach(
            (gateway, messages) -> {
              messages.forEach(message -> console.line("  takes %s from %s", message, gateway));
              if (messages.isEmpty()) {
                console.warn(
                    "link "
                        + name
                        + " carries nothing from "
                        + gateway
                        + ". No line's end, teleprotection signal or share of a feeder names that gateway.");
              }
            });
  }
}
