package org.tripline.gateway.function.plane;

import java.util.ArrayList;
import java.util.List;

/** Places words beside points of a {@link View}, so that none covers another. */
final class Labels {
  private static final double LETTER_PIXELS = 6.4;
  private static final double LINE_PIXELS = 13;
  private static final double GAP_PIXELS = 6;

  private record Box(double left, double top, double width) {
    boolean meets(Box other) {
      return left < other.left + other.width
          && other.left < left + width
          && Math.abs(top - other.top) < LINE_PIXELS;
    }
  }

  final List<Element> placed = new ArrayList<>();
  private final List<Box> taken = new ArrayList<>();

  /** Keeps words off a mark. */
  void keepClear(double x, double y) {
    taken.add(new Box(x - 4, y - LINE_PIXELS / 2, 8));
  }

  /** Returns whether there was room. */
  boolean add(String words, double x, double y) {
    double width = LETTER_PIXELS * words.length();
    for (double top : new double[] {y - LINE_PIXELS - 3, y + 4}) {
      for (double left : new double[] {x + GAP_PIXELS, x - GAP_PIXELS - width}) {
        Box box = new Box(left, top, width);
        if (Math.min(left, top) >= 0
            && left + width <= View.PIXELS
            && top + LINE_PIXELS <= View.PIXELS
            && taken.stream().noneMatch(box::meets)) {
          taken.add(box);
          // A halo keeps it readable where a curve runs under it.
          placed.add(
              Element.of(
                      "text",
                      "x",
                      left,
                      "y",
                      top + LINE_PIXELS - 3,
                      "stroke",
                      "#fff",
                      "stroke-width",
                      3,
                      "stroke-linejoin",
                      "round",
                      "paint-order",
                      "stroke")
                  .saying(words));
          return true;
        }
      }
    }
    return false;
  }
}
