package org.tripline.gateway.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.inject.Wan;
import org.tripline.testset.transients.LineSimulator;

/**
 * The gateways of link-m.yaml and link-n.yaml, each on a process bus of its own, joined by UDP on
 * 127.0.0.1. End 0 is M, and end 1 is N. It belongs to one thread, and runs in simulated time.
 */
public final class LinkedPair implements AutoCloseable {
  private static final List<String> FILES = List.of("link-m.yaml", "link-n.yaml");
  private static final List<String> PATHS = List.of("A", "B");
  private static final long SAMPLE_NANOS = 250_000;

  private final Wan wan = new Wan();

  /** By path, then by the end that sends. */
  private final Map<String, List<LoopbackWay>> ways = new LinkedHashMap<>();

  private final List<Rig> rigs = new ArrayList<>();
  private final Path folder;
  private final Keys keys;
  private long nowNanos;

  /** The paths start with no delay. More settings may be given for M's gateway. */
  public LinkedPair(Path folder, Keys keys, String moreAtM) {
    this.folder = folder;
    this.keys = keys;
    for (String path : PATHS) {
      ways.put(path, List.of(new LoopbackWay(wan), new LoopbackWay(wan)));
      lead(path, Wan.Way.delayed(0));
    }
    for (int end = 0; end < FILES.size(); end++) {
      int own = end;
      rigs.add(
          new Rig(
              settings(end, end == 0 ? moreAtM : ""),
              folder.resolve("data" + end),
              (link, path) -> way(path, own).pairedWith(way(path, 1 - own))));
    }
  }

  /** An end's example with the ports in use, and more lines after it. */
  public SettingsFile settings(int end, String more) {
    String text = Examples.text(FILES.get(end));
    for (String path : PATHS) {
      text =
          text.replaceFirst(
              path + ": \\{listen: .*",
              path
                  + ": {listen: 127.0.0.1:"
                  + way(path, 1 - end).port()
                  + ", send_to: 127.0.0.1:"
                  + way(path, end).port()
                  + "}");
    }
    SettingsFile file =
        SettingsFile.of(folder.resolve(FILES.get(end)), (text + more).getBytes(UTF_8));
    return file.withKeys(Map.of(file.settings().links().keySet().iterator().next(), keys));
  }

  public Rig rig(int end) {
    return rigs.get(end);
  }

  /** Sets what becomes of a path's datagrams, in both directions. */
  public void lead(String path, Wan.Way fate) {
    way(path, 0).lead(fate);
    way(path, 1).lead(fate);
  }

  private LoopbackWay way(String path, int fromEnd) {
    return Objects.requireNonNull(ways.get(path)).get(fromEnd);
  }

  public double seconds() {
    return nowNanos / 1e9;
  }

  /** Gives each gateway its own end of each row, which is as a {@link LineSimulator}'s. */
  public void playTo(double untilSeconds, Supplier<double[]> rows) {
    for (; nowNanos < Math.round(untilSeconds * 1e9); nowNanos += SAMPLE_NANOS) {
      wan.runTo(nowNanos);
      double[] row = rows.get();
      for (int end = 0; end < rigs.size(); end++) {
        int column = 6 * end;
        rigs.get(end)
            .play(
                stream -> (seconds, values) -> Plant.withNeutrals(row, column, values),
                SAMPLE_NANOS / 1e9);
      }
      wan.runTo(nowNanos);
    }
  }

  @Override
  public void close() {
    rigs.forEach(Rig::close);
    ways.values().forEach(both -> both.forEach(LoopbackWay::close));
  }
}
