package org.tripline.gateway.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.demo.LinkedPair;
import org.tripline.gateway.live.Rig;
import org.tripline.testing.Ports;
import org.tripline.testset.inject.Wan;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * The two link examples over paths of 2 ms and 5 ms, with North's servers on free ports of
 * loopback.
 */
final class LinkedSite extends LocalSite {
  final int mmsPort = Ports.free();
  final int iecPort = Ports.free();
  final String servers =
      "web: {port: %d}\nmms: {port: %d}\niec104: {port: %d}\n".formatted(port, mmsPort, iecPort);
  final LinkedPair pair;
  final Rig north;
  private final LineSimulator line;

  LinkedSite(Path folder, Keys keys, Fault... faults) throws IOException {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    line = new LineSimulator(scenario);
    pair = new LinkedPair(folder, keys, servers);
    north = pair.rig(0);
    pair.lead("A", Wan.Way.delayed(2_000_000));
    pair.lead("B", Wan.Way.delayed(5_000_000));
  }

  void play(double seconds) {
    pair.playTo(pair.seconds() + seconds, line::next);
  }

  /** Path B also brings an altered copy of each datagram, for 5 ms. */
  void tamper() {
    pair.lead(
        "B",
        (datagram, sentNanos, deliver) -> {
          byte[] altered = datagram.clone();
          altered[altered.length / 2] ^= 1;
          deliver.accept(altered, 0);
          deliver.accept(datagram, 5_000_000);
        });
    play(0.005);
    pair.lead("B", Wan.Way.delayed(5_000_000));
  }

  /** The loop counts as stopped unless it has just run. */
  <T> T whileRunning(Callable<T> question) throws Exception {
    FutureTask<T> answer = new FutureTask<>(question);
    new Thread(answer).start();
    while (!answer.isDone()) {
      play(0.001);
      LockSupport.parkNanos(20_000_000);
    }
    return answer.get();
  }

  @Override
  public void close() {
    pair.close();
  }
}
