package org.tripline.gateway.doctor;

import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;

/**
 * Whether the routed links have their addresses and keys here. It opens no port, and sends nothing.
 */
public final class LinkCheck {
  private LinkCheck() {}

  /** A key file that is given stands for every link's own. */
  public static List<Advice> advice(Settings settings, @Nullable Path givenKeys) {
    List<Advice> all = new ArrayList<>();
    settings
        .links()
        .forEach(
            (name, link) -> {
              link.paths()
                  .forEach((path, way) -> all.add(address("link " + name + " path " + path, way)));
              all.add(
                  keys(
                      "link " + name + " keys",
                      link.security(),
                      givenKeys == null ? link.keys() : givenKeys));
            });
    return all;
  }

  private static Advice address(String check, LinkSettings.Way way) {
    InetAddress address = way.listen().address();
    try {
      if (way.interfaceName() != null && NetworkInterface.getByName(way.interfaceName()) == null) {
        return Advice.fail(
            check,
            "there is no interface " + way.interfaceName() + " with an IP address",
            "Name one that 'ip address' shows.");
      }
      if (way.listen().isGroup() || address.isAnyLocalAddress()) {
        return Advice.ok(check, "it listens on " + way.listen());
      }
      NetworkInterface owner =
          NetworkInterface.getByInetAddress(
              address.isLoopbackAddress() ? InetAddress.getLoopbackAddress() : address);
      if (owner == null) {
        return Advice.fail(
            check,
            "this machine does not have the address of " + way.listen(),
            "Give it that address, or set listen to one that 'ip address' shows.");
      }
      String found = way.listen() + " is on " + owner.getName();
      if (!owner.isUp()) {
        return Advice.fail(check, found + ", which is down", "Bring it up, and check its cable.");
      }
      return owner.isLoopback()
          ? Advice.warn(
              check,
              found + ", which no other machine reaches",
              "Outside a test, set listen to this machine's address on the path's network.")
          : Advice.ok(check, found);
    } catch (SocketException e) {
      return Advice.unknown(
          check, "this machine's addresses cannot be listed", "Look with 'ip address'.");
    }
  }

  private static Advice keys(String check, Security security, @Nullable Path file) {
    if (security == Security.NONE) {
      return Advice.warn(
          check,
          "it has security: none, so whoever reaches its port can trip",
          "Remove that key, at each gateway.");
    }
    if (file == null) {
      return Advice.fail(
          check,
          "no key file is named",
          "Make one with 'tripline keys FILE', and give --keys FILE or the link's keys.");
    }
    try {
      Key key = Keys.read(file).inUse(Instant.now());
      String found = file + " would send with key " + Key.idText(key.id());
      return Keys.exposure(file)
          .map(cure -> Advice.warn(check, found, cure))
          .orElse(Advice.ok(check, found));
    } catch (BadInputException e) {
      return Advice.fail(check, "the key file cannot be used", String.valueOf(e.getMessage()));
    }
  }
}
