package org.tripline.gateway;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.cycle_detection.CycleDetector;
import com.tngtech.archunit.library.cycle_detection.Edge;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Bay;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Feeder;
import org.tripline.gateway.settings.Line;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
          .importPackages("org.tripline");

  /** The modules that share org.tripline.gateway, and the packages of each under it. */
  private static final Map<String, String> PACKAGES =
      Map.of(
          "protection", "settings|access|engine|link|yaml|function|scheme",
          "station", "station|journal|recorder|monitor|estimate",
          "scada", "mms|iec104|web|export|server|conformance",
          "workbench", "page|replay|onload|scan|scl|sweep|campaign");

  @ParameterizedTest
  @CsvSource({
    "input, input",
    "ethernet, input",
    "sv, ethernet",
    "goose, ethernet",
    "logic, logic",
    "comtrade, input",
    "scl, input",
    "grid, input",
    "testset, ethernet|sv|goose|comtrade"
  })
  void modulesUseOnlyWhatLiesBelowThem(String module, String allowed) {
    noClasses()
        .that()
        .resideInAPackage("org.tripline." + module + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.tripline\\.(?!(" + module + "|" + allowed + ")\\.).*")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "protection, protection",
    "station, protection",
    "scada, protection station",
    "workbench, protection"
  })
  void gatewayPackagesUseOnlyWhatLiesBelowThem(String module, String allowed) {
    List<Dependency> uses =
        dependencies().filter(use -> isIn(use.getOriginClass(), module)).toList();
    assertThat(uses).isNotEmpty();
    assertThat(
            uses.stream()
                .filter(
                    use ->
                        use.getTargetClass().getPackageName().startsWith("org.tripline.gateway."))
                .filter(use -> !isIn(use.getTargetClass(), module + " " + allowed))
                .map(Dependency::getDescription))
        .isEmpty();
  }

  /** A package within another counts as one of its own. */
  @Test
  void packagesFormNoCycle() {
    Map<Edge<String>, String> examples = new HashMap<>();
    Set<String> packages = new HashSet<>();
    for (Dependency use : dependencies().toList()) {
      String from = use.getOriginClass().getPackageName();
      String to = use.getTargetClass().getPackageName();
      if (!from.equals(to)) {
        Collections.addAll(packages, from, to);
        examples.putIfAbsent(new Arrow(from, to), use.getDescription());
      }
    }
    assertThat(
            CycleDetector.detectCycles(packages, examples.keySet()).stream()
                .map(cycle -> cycle.getEdges().stream().map(examples::get).collect(joining("\n"))))
        .as("cycles, with one use for each step")
        .isEmpty();
  }

  @Test
  void runningNeedsNoExample() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..demo..", "..bench..", "..campaign..", "..sweep..")
        .and()
        .doNotBelongToAnyOf(Examples.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Examples.class)
        .check(PRODUCT);
  }

  @Test
  void onlyTheSettingsKnowTheKindsOfZone() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..engine..",
            "..function..",
            "..station..",
            "..monitor..",
            "..recorder..",
            "..estimate..",
            "..mms..",
            "..iec104..",
            "..web..",
            "..export..",
            "..conformance..",
            "..live..")
        .and()
        .areNotAnnotatedWith(Deprecated.class)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Line.class, Feeder.class, Bay.class)
        .check(PRODUCT);
  }

  @Test
  void logicHasNoInputOutputThreadOrClock() {
    noClasses()
        .that()
        .resideInAPackage("org.tripline.logic..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(io|nio|net|time|util\\.concurrent|lang\\.Thread).*")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }

  private static boolean isIn(JavaClass type, String modules) {
    String packages = Arrays.stream(modules.split(" ")).map(PACKAGES::get).collect(joining("|"));
    return type.getPackageName().matches("org\\.tripline\\.gateway\\.(" + packages + ")(\\..*)?");
  }

  /** Within the product, less those of deprecated code, which only keeps released names alive. */
  private static Stream<Dependency> dependencies() {
    return PRODUCT.stream()
        .filter(type -> !isDeprecated(type))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .filter(use -> use.getTargetClass().getPackageName().startsWith("org.tripline."))
        .filter(use -> !isFromDeprecatedMember(use));
  }

  private static boolean isDeprecated(JavaClass type) {
    return type.isAnnotatedWith(Deprecated.class)
        || type.getEnclosingClass().filter(ArchitectureTest::isDeprecated).isPresent();
  }

  /** A dependency names its member only in its description. */
  private static boolean isFromDeprecatedMember(Dependency use) {
    return use.getOriginClass().getMembers().stream()
        .filter(member -> member.isAnnotatedWith(Deprecated.class))
        .anyMatch(member -> use.getDescription().startsWith(member.getDescription()));
  }

  private record Arrow(String from, String to) implements Edge<String> {
    @Override
    public String getOrigin() {
      return from;
    }

    @Override
    public String getTarget() {
      return to;
    }
  }
}
