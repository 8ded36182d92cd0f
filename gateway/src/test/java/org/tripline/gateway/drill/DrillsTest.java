package org.tripline.gateway.drill;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.ethernet.InProcessBus;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.intertrip.IntertripFunction;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

/** The warm-up and the first-trip proof know only the drills, so those must leave nothing out. */
class DrillsTest {
  private static final List<Drill> ALL = Drills.all(Drills.Variant.WARM_UP);
  private static final DrillSet STATION = new DrillSet(ALL, Drills.Variant.WARM_UP, 0);

  /** They need two gateways; see LinkWarmUpTest. */
  private static final List<String> OF_LINKS = List.of("87IT", "85DT");

  @Test
  void eachDrillIsQuietUntilItsFaultAndThenReachesItsOutcome() {
    for (Drills.Variant variant : List.of(Drills.Variant.WARM_UP, Drills.Variant.PROOF)) {
      for (Drill drill : Drills.all(variant)) {
        DrillSet set = new DrillSet(List.of(drill), variant, 0);
        List<Event> events = new ArrayList<>();
        Protection protection =
            new Protection(
                set.settings(),
                new InProcessBus().attach(),
                () -> 0,
                notice -> events.add(notice.event()));
        set.play(
            protection,
            nowNanos -> {
              protection.poll(nowNanos);
              if (nowNanos == Math.round(Drill.HEALTHY_SECONDS * 1e9)) {
                assertThat(events).as(drill.name()).noneMatch(Event.Trip.class::isInstance);
              }
            });
        assertThat(events).as(drill.name() + " " + variant).anyMatch(drill::isOutcome);
      }
    }
  }

  @Test
  void everyKeyOfARegisteredFunctionIsSetInADrill() throws IOException, ClassNotFoundException {
    List<String> registered;
    try (InputStream in = FunctionSettings.class.getResourceAsStream(FunctionSettings.REGISTER)) {
      registered =
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.startsWith("org."))
              .toList();
    }
    assertThat(registered).isNotEmpty();
    for (String name : registered) {
      for (RecordComponent component : Class.forName(name).getRecordComponents()) {
        String key = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
        assertThat(STATION.text()).containsPattern("\\b" + key + ": \\{");
      }
    }
  }

  @Test
  void everyKindOfFunctionRunsInADrill() {
    List<String> kinds =
        new ClassFileImporter()
            .importPackagesOf(ProtectionFunction.class).stream()
                .filter(
                    type -> type.isAssignableTo(ProtectionFunction.class) && !type.isInterface())
                .filter(
                    type ->
                        !type.getSource()
                            .orElseThrow()
                            .getUri()
                            .toString()
                            .matches(".*(test-classes|-tests\\.jar).*"))
                .filter(type -> !type.isEquivalentTo(IntertripFunction.class))
                .map(JavaClass::getName)
                .toList();

    assertThat(STATION.settings().zones().stream().flatMap(zone -> zone.functions().stream()))
        .map(function -> function.getClass().getName())
        .hasSameElementsAs(kinds);
  }

  @Test
  void theWarmUpHasADrillForEveryCauseThatADrillOrAnExampleDeclares() throws IOException {
    List<Settings> all = new ArrayList<>(List.of(STATION.settings()));
    try (Stream<Path> files = Files.list(Needs.projectFile("examples"))) {
      files.filter(file -> file.toString().endsWith(".yaml")).map(Settings::load).forEach(all::add);
    }
    for (Settings settings : all) {
      assertThat(Drills.neededBy(settings, Drills.Variant.WARM_UP))
          .map(Drill::cause)
          .containsAll(
              settings.zones().stream()
                  .flatMap(zone -> zone.declarations().stream())
                  .flatMap(function -> function.causes().stream())
                  .filter(cause -> !OF_LINKS.contains(cause.code()))
                  .toList());
    }
    assertThat(Drills.neededBy(STATION.settings(), Drills.Variant.WARM_UP)).hasSameSizeAs(ALL);
  }

  @Test
  void aWarmUpPlaysNoDrillOfAFunctionThatIsNotSet() {
    assertThat(Drills.neededBy(Examples.settings("ehv200"), Drills.Variant.WARM_UP))
        .map(Drill::code)
        .containsExactly("87LT", "87LP", "87LQ", "87LG", "87PC", "50BF");
  }
}
