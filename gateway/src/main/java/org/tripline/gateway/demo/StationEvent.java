package org.tripline.gateway.demo;

import java.util.List;
import java.util.function.Consumer;
import org.tripline.testset.transients.Substation.Place;

/**
 * Something that befalls the example station.
 *
 * @param seconds how long the protection may need for it
 */
record StationEvent(String words, double seconds, Consumer<StationYard> start) {
  private static final double TRANSFER_STEP_SECONDS = 1;

  static final StationEvent LIGHTNING =
      new StationEvent(
          "Lightning strikes phase B of NorthLine, 32 km out.",
          1.2,
          yard -> yard.flashOver(Place.NORTH_LINE, "BG", 2));
  static final StationEvent TRANSFER =
      new StationEvent(
          "T1H is moved under load from section I to section II. Nothing may trip.",
          0.1,
          yard -> yard.transfer("T1H", TRANSFER_STEP_SECONDS));
  static final StationEvent SECTION_II =
      new StationEvent(
          "Phase A of section II, which now has T1H too, flashes over.",
          0.3,
          yard -> yard.strike(Place.SECTION_II, "AG", 0.5));
  static final StationEvent TRANSFER_BACK =
      new StationEvent(
          "T1H is moved back to section I. Nothing may trip.",
          0.1,
          yard -> yard.transfer("T1H", TRANSFER_STEP_SECONDS));
  static final StationEvent T2_TERMINALS =
      new StationEvent(
          "Phases B and C are shorted at the 20 kV terminals of T2.",
          0.3,
          yard -> yard.strike(Place.T2_LOW, "BC", 0.1));
  static final StationEvent COIL_FAULT =
      new StationEvent(
          "Phase C of the cable Forest fails to earth. The coil leaves only a few amperes.",
          1.5,
          yard -> yard.strike(Place.FOREST, "CG", 10));
  static final StationEvent STUCK_BREAKER =
      new StationEvent(
          "Phases A and B of SouthLine touch, and the breaker South sticks.",
          0.5,
          yard -> {
            yard.jam("South");
            yard.strike(Place.SOUTH_LINE, "AB", 2);
          });
  static final StationEvent CABLE_FAULT =
      new StationEvent(
          "A digger cuts all three phases of the cable Mill.",
          0.3,
          yard -> yard.strike(Place.MILL, "ABC", 0.3));
  static final StationEvent T1_BUSHING =
      new StationEvent(
          "The 220 kV bushing of phase C of T1 flashes over.",
          0.3,
          yard -> yard.strike(Place.T1_HIGH, "CG", 1));
  static final StationEvent SECTION_I =
      new StationEvent(
          "Phases C and A of section I flash over to earth.",
          0.3,
          yard -> yard.strike(Place.SECTION_I, "CAG", 0.5));

  /** It ends with the disconnectors as they began. */
  static final List<StationEvent> SERIES =
      List.of(
          LIGHTNING,
          TRANSFER,
          SECTION_II,
          TRANSFER_BACK,
          T2_TERMINALS,
          COIL_FAULT,
          STUCK_BREAKER,
          CABLE_FAULT,
          T1_BUSHING,
          SECTION_I);

  static final List<StationEvent> SHORT_SERIES =
      List.of(LIGHTNING, TRANSFER, SECTION_II, T2_TERMINALS, COIL_FAULT, STUCK_BREAKER);
}
