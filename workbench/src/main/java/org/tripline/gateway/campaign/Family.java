package org.tripline.gateway.campaign;

import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The kinds of scene. Each has a number of variants, and its share of the runs in percent. */
enum Family {
  PLAIN(PlainScenes.COUNT, 22, PlainScenes::of),
  EQUIPPED_LINE(10, LineScenes::equipped),
  ONE_END(9, LineScenes::oneEnd),
  AIDED_ENDS(5, LineScenes::aidedEnds),
  THREE_ENDS(7, LineScenes::threeEnds),
  TAP(7, LineScenes::tap),
  RECLOSE(4, ClosingScenes::reclose),
  CONTROL(6, ClosingScenes::control),
  LOGIC(6, StationScenes::logic),
  COIL(2, StationScenes::coil),
  BUSBAR(6, StationScenes::singleBusbar),
  DOUBLE_BUSBAR(5, StationScenes::doubleBusbar),
  TRANSFORMER(11, StationScenes::transformer);

  private static final int USUAL_VARIANTS = 16;

  final int variants;
  private final int percent;

  @SuppressWarnings("ImmutableEnumChecker") // these functions keep no state
  private final IntFunction<Scene> maker;

  Family(int percent, Function<Take, Scene> maker) {
    this(USUAL_VARIANTS, percent, variant -> maker.apply(new Take(variant)));
  }

  Family(int variants, int percent, IntFunction<Scene> maker) {
    this.variants = variants;
    this.percent = percent;
    this.maker = maker;
  }

  static Family draw(SplittableRandom random) {
    int left = random.nextInt(100);
    for (Family family : values()) {
      left -= family.percent;
      if (left < 0) {
        return family;
      }
    }
    throw new IllegalStateException("The shares add up to less than 100 %.");
  }

  /** It is simulated anew at each call. */
  Scene scene(int variant) {
    return maker.apply(variant);
  }
}
