package org.tripline.gateway.live;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.StoredGroup;
import org.tripline.gateway.station.StoredModes;
import org.tripline.gateway.yaml.Difference;
import org.tripline.input.BadInputException;

/** The change from one version of the settings to the next, while the protection runs on. */
final class Reload {
  private Reload() {}

  /** Returns the setup that is then in force, which after a refusal is the present one. */
  static Setup of(
      Setup present,
      Setup.Lasting lasting,
      Supplier<SettingsFile> reader,
      Consumer<Settings> subscriber) {
    Alarms alarms = lasting.alarms();
    Loops loops = lasting.loops();
    Settings old = present.file.settings();
    SettingsFile file;
    List<String> kept;
    List<Difference> differences;
    try {
      file = reader.get();
      requireSameStart(old, file.settings());
      requireZoneModesKept(present.controls.operation(), file.settings());
      requireGroupKept(present.controls.operation(), old, file.settings());
      Addresses.requireKept(old, file.settings());
      Services.checkPorts(file.settings(), old);
      MemoryNeed.of(file).prepareReloadFrom(present.file);
      differences = InForce.differences(old, file.settings());
      kept = loops.run(file);
    } catch (OutOfMemoryError full) {
      alarms.set(
          Gateway.SETTINGS_ALARM,
          "not reloaded, and the old ones stay in force, since " + MemoryNeed.exhausted(),
          "");
      return present;
    } catch (RuntimeException refused) {
      alarms.set(
          Gateway.SETTINGS_ALARM,
          "not reloaded, and the old ones stay in force. "
              + (refused instanceof BadInputException ? refused.getMessage() : refused),
          "");
      return present;
    }
    // At once, since the interlock of a zone on its way out may be a rule that no longer runs.
    present.controls.switching().close();
    Settings next = file.settings();
    if (next.mode() != old.mode()) {
      // Closing the servers can take longer than the new zones take to arm.
      loops.operate(present.controls.operation().withMode(next.mode()));
    }
    String unsubscribed = subscribe(subscriber, next);
    if (file.model().hasOutlineOf(present.file.model())) {
      file = file.onPointsOf(present.file.model());
    }
    present.closeFor(file);
    lasting.recorder().setLimits(next.recorder());

    Set<String> gone = alarmSources(present.file);
    gone.removeAll(alarmSources(file));
    gone.forEach(alarms::endForReload);
    Addresses.remember(next, lasting.store().marks(), alarms);
    alarms.endForReload(Store.MARKS_ALARM);
    alarms.endForReload(Gateway.SETTINGS_ALARM);
    alarms.set(Gateway.SETTINGS_ALARM, unsubscribed, "");
    // A client that stays can command Mod or Sim at any time, so commands wait for the change.
    synchronized (present.controls) {
      StoredGroup.loss(lasting.store().marks(), next)
          .ifPresent(text -> alarms.set(Gateway.SETTINGS_ALARM, text, ""));
      Operation operation =
          StoredModes.operation(
              lasting.store().marks(),
              next,
              next.simulation() == old.simulation()
                  ? present.controls.operation().simulation()
                  : next.simulation());
      loops.operate(operation);
      return new Setup(
          file, operation, lasting, present, ReloadReport.of(file.sha256(), kept, differences));
    }
  }

  private static void requireZoneModesKept(Operation operation, Settings next) {
    if (!next.zoneModes() && !operation.zoneModes().isEmpty()) {
      throw new BadInputException(
          "turning zone_modes off would put a zone back in service. Set each zone's Mod to on first.");
    }
  }

  private static void requireGroupKept(Operation operation, Settings old, Settings next) {
    if (operation.group().isEmpty() && !old.groupNames().isEmpty()) {
      String first = old.groupNames().get(0);
      int index = next.groupNames().indexOf(first);
      if (index > 0) {
        throw new BadInputException(
            "the active setting group '"
                + first
                + "' would become group "
                + (index + 1)
                + ", and the new group 1 would be active in its place. Switch to another first, or give it a new name.");
      }
    }
    if (!operation.group().isEmpty() && !next.groupNames().contains(operation.group())) {
      throw new BadInputException(
          "the active setting group '"
              + operation.group()
              + "' would be gone. Switch to another first, or keep its name.");
    }
  }

  private static void requireSameStart(Settings old, Settings next) {
    requireSame("interface", old.interfaceName(), next.interfaceName());
    requireSame("prp_interface", old.prpInterface(), next.prpInterface());
    requireSame("data_folder", old.dataFolder(), next.dataFolder());
    requireSame("journal", old.journal(), next.journal());
    requireSame("realtime", old.realtime(), next.realtime());
    if (!sockets(old).equals(sockets(next))) {
      throw new BadInputException(
          "a link's gateways, paths or dscp have changed, or a link has come or gone, which needs a restart.");
    }
  }

  private static Set<List<Object>> sockets(Settings settings) {
    return settings.links().entrySet().stream()
        .map(link -> link.getValue().sockets(link.getKey()))
        .collect(Collectors.toSet());
  }

  private static void requireSame(String key, @Nullable Object old, @Nullable Object next) {
    if (!Objects.equals(old, next)) {
      throw new BadInputException("'" + key + "' has changed, which needs a restart.");
    }
  }

  /** Returns the trouble, if any. */
  private static @Nullable String subscribe(Consumer<Settings> subscriber, Settings next) {
    try {
      subscriber.accept(next);
      return null;
    } catch (RuntimeException e) {
      return "they are in force, but new streams cannot be let in ("
          + e.getMessage()
          + "). Restart the gateway";
    }
  }

  /** Those of the zones and their inputs. The servers and the estimator end their own alarms. */
  private static Set<String> alarmSources(SettingsFile file) {
    Set<String> sources = new LinkedHashSet<>(file.model().inputs().keySet());
    file.settings().zones().forEach(zone -> sources.add(zone.title()));
    return sources;
  }
}
