package org.tripline.gateway.analyse;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.page.Chart;
import org.tripline.gateway.page.Page;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.trip.Poles;

/** The report of some records as one page that needs nothing else. */
public final class AnalysisPage {
  private static final double BEFORE_SECONDS = 0.06;
  private static final double AFTER_SECONDS = 0.08;
  private static final double LONGEST_SECONDS = 0.4;
  private static final int MOST_DRAWN = 6;
  private static final int MOST_BARS = 40;

  private final Page page;

  public AnalysisPage(String title) {
    page = new Page(title);
    page.html("<p>" + Page.PHASE_KEY + ". Times count from each record's first sample.</p>");
  }

  public void addRefusal(String name, String reason) {
    page.heading(name).paragraph("Not analysed: " + reason);
  }

  /** The findings are the record's own, in their order. */
  public void add(Explained explained, List<Report> findings, List<String> warnings) {
    Recording record = explained.record;
    page.heading(explained.name());
    LocalDateTime start = record.start();
    page.paragraph(
        record.station()
            + (start == null ? "" : ", from " + start.toString().replace('T', ' '))
            + ", for "
            + Unit.SECONDS.format(record.durationSeconds()));
    warnings.forEach(warning -> page.paragraph("Warning: " + warning));
    for (int i = 0; i < findings.size(); i++) {
      List<String> lines = findings.get(i).text().lines().toList();
      page.html("<h3>" + Page.escape(lines.get(0)) + "</h3><ul>");
      lines.stream().skip(1).forEach(line -> page.html("<li>" + Page.escape(line)));
      page.html("</ul>");
      if (i < Math.min(MOST_DRAWN, explained.incidents.size())) {
        drawClosely(explained, explained.incidents.get(i).lead());
      }
    }
    Place chief =
        explained.incidents.stream()
            .map(Incident::lead)
            .min(Comparator.comparingInt(Sighting::rank))
            .map(Sighting::place)
            .orElse(explained.places.get(0));
    draw(explained, chief, 0, record.durationSeconds(), "The whole record: ");
    page.html("<h3>What was assumed</h3><ul>");
    explained.assumptions().forEach(each -> page.html("<li>" + Page.escape(each.text())));
    page.html("</ul>");
  }

  public void write(Path file) {
    page.write(file);
  }

  private void drawClosely(Explained explained, Sighting lead) {
    if (lead.what() instanceof Disturbance.Swing) {
      return;
    }
    double lasts =
        lead.what() instanceof Disturbance.Fault fault
                && fault.endSeconds() < lead.seconds() + LONGEST_SECONDS
            ? fault.endSeconds() - lead.seconds()
            : AFTER_SECONDS;
    draw(
        explained,
        lead.place(),
        lead.seconds() - BEFORE_SECONDS,
        lead.seconds() + lasts + AFTER_SECONDS,
        "");
  }

  private void draw(
      Explained explained, Place place, double fromSeconds, double toSeconds, String lead) {
    Waves waves = place.waves();
    int from = Math.max(0, waves.sampling().samplesIn(fromSeconds));
    int to = Math.min(waves.length(), waves.sampling().samplesIn(toSeconds));
    double[] seconds =
        IntStream.range(from, to).mapToDouble(n -> n / waves.sampling().perSecond()).toArray();
    for (int quantity : new int[] {Waves.AMPS, Waves.VOLTS}) {
      if (waves.has(quantity)) {
        double peak =
            IntStream.range(3 * from, 3 * to)
                .mapToDouble(n -> Math.abs(waves.at(quantity + n % 3, n / 3)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        Chart chart = Chart.fitted(seconds, quantity == Waves.AMPS ? "A" : "V", -peak, peak);
        for (int phase = 0; phase < 3; phase++) {
          int channel = quantity + phase;
          chart.curve(Poles.letters(Poles.of(phase)), n -> waves.at(channel, from + n));
        }
        explained.incidents.stream()
            .limit(MOST_BARS)
            .forEach(incident -> mark(chart, incident.lead().what()));
        page.chart(
            lead + (quantity == Waves.AMPS ? "Currents" : "Voltages") + " at " + place.name(),
            chart);
      }
    }
    drawDigitals(explained.record, seconds, lead);
  }

  private static void mark(Chart chart, Disturbance what) {
    chart.mark(
        what.startSeconds(), what instanceof Disturbance.Fault fault ? fault.type().name() : "");
    if (what instanceof Disturbance.Fault fault) {
      chart.mark(fault.endSeconds(), "end");
    }
  }

  private void drawDigitals(Recording record, double[] seconds, String lead) {
    int[] rows =
        Arrays.stream(seconds)
            .mapToInt(time -> Arrays.binarySearch(record.seconds(), time))
            .map(found -> found >= 0 ? found : Math.max(0, -found - 2))
            .toArray();
    int first = rows[0];
    int count = rows[rows.length - 1] + 1 - first;
    List<Recording.Digital> changing =
        record.digitals().stream()
            .filter(
                digital -> digital.values().get(first, first + count).cardinality() % count != 0)
            .sorted(Comparator.comparingInt(digital -> digital.values().nextSetBit(first)))
            .limit(MOST_BARS)
            .toList();
    if (!changing.isEmpty()) {
      Chart chart = Chart.ofBars(seconds, 2 * changing.size());
      for (Recording.Digital digital : changing) {
        chart.caption(digital.name());
        chart.bar("", n -> digital.values().get(rows[n]));
      }
      page.chart(lead + "Digital channels that change", chart);
    }
  }
}
