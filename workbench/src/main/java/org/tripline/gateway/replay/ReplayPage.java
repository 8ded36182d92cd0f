package org.tripline.gateway.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.settings.Settings;

/** Writes a replay as one HTML page that needs nothing else. */
public final class ReplayPage {
  /** In a longer window, single cycles cannot be made out. */
  private static final double LONGEST_PLAIN_SECONDS = 0.8;

  private static final double CLOSE_UP_SECONDS = 0.24;
  private static final int LEAST_ROWS_A_CYCLE = 10;

  /** What is traced anew to either side of the window, so that it can be found again. */
  private static final double MARGIN_SECONDS = 1;

  private ReplayPage() {}

  /**
   * The traces to draw. If a record was too long for them to keep every sample, it is played again
   * into new ones that keep only the event.
   */
  public static List<Trace> sharpened(
      Settings settings, List<Trace> traces, List<Replay.Moment> moments, Consumer<Replay> play) {
    if (traces.stream().noneMatch(Trace::thinned)) {
      return traces;
    }
    Window window = Focus.of(traces, moments).window();
    if (window.equals(Window.ALL)) {
      return traces;
    }
    Replay again = new Replay(settings);
    List<Trace> sharper = again.trace(window.widened(MARGIN_SECONDS, MARGIN_SECONDS));
    play.accept(again);
    return sharper;
  }

  public static void write(
      Path file, String name, Settings settings, List<Trace> traces, List<Replay.Moment> moments) {
    Page page = new Page(name);
    page.table(
        List.of(),
        Together.fold(moments).stream()
            .filter(moment -> !isClosing(moment))
            .map(ReplayPage::row)
            .toList());
    List<Trace> heard = traces.stream().filter(Trace::heard).toList();
    Focus focus = Focus.of(heard, moments);
    if (heard.isEmpty()) {
      page.paragraph("There is nothing to draw: no sample of the settings' streams came.");
    } else {
      page.html("<p>" + Page.PHASE_KEY + ".");
      page.html(Double.isNaN(focus.tripSeconds()) ? "" : " The red rule marks the first trip.");
    }
    for (Trace trace : heard) {
      new ZonePlots(page, trace, focus.window(), focus.tripSeconds())
          .drawAll(firstFault(trace, moments));
      closeUps(page, trace, focus);
    }
    List<Replay.Moment> closing = moments.stream().filter(ReplayPage::isClosing).toList();
    if (!closing.isEmpty()) {
      page.heading("How near each element came, over the whole record").html("<ul>");
      closing.forEach(
          moment ->
              page.html(
                  "<li>" + Page.escape(moment.report().text().replaceFirst("^nearest: ", ""))));
      page.html("</ul>");
    }
    page.write(file);
  }

  private static String firstFault(Trace trace, List<Replay.Moment> moments) {
    return moments.stream()
        .map(moment -> moment.report().fields())
        .filter(
            fields ->
                "fault".equals(fields.get("type"))
                    && trace.zone.plan().name().equals(fields.get("line")))
        .map(fields -> String.valueOf(fields.get("fault")))
        .findFirst()
        .orElse("");
  }

  private static void closeUps(Page page, Trace trace, Focus focus) {
    Window window = focus.window();
    if (window.equals(Window.ALL)
        || window.lengthSeconds() <= LONGEST_PLAIN_SECONDS
        || trace.rowsInACycle() < LEAST_ROWS_A_CYCLE) {
      return;
    }
    double trip = focus.tripSeconds();
    Window start = new Window(window.fromSeconds(), window.fromSeconds() + CLOSE_UP_SECONDS);
    new ZonePlots(page, trace, start, trip).drawWaves(": the beginning, close up");
    if (trip > start.toSeconds()) {
      Window end = new Window(trip - CLOSE_UP_SECONDS / 2, trip + CLOSE_UP_SECONDS / 2);
      new ZonePlots(page, trace, end, trip).drawWaves(": the trip, close up");
    }
  }

  private static boolean isClosing(Replay.Moment moment) {
    Object type = moment.report().fields().get("type");
    return "nearest".equals(type) || "unmeasured".equals(type) || "unarmed".equals(type);
  }

  private static List<String> row(Replay.Moment moment) {
    return List.of(Place.words(moment.seconds()), moment.report().text());
  }
}
