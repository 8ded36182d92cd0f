package org.tripline.gateway.demo;

import java.util.List;
import java.util.stream.Stream;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.transients.LineSimulator;

/** The breakers M and N of a simulated line, which obey the gateway's trip and close GOOSE. */
final class Switchgear {
  /** An auxiliary contact reports after the main contacts have parted. */
  private static final double CONTACT_SECONDS = 0.2;

  private static final List<String> ENDS = List.of("M", "N");

  /** The trips of M and N, then their closes. */
  private final List<String> goIds;

  private final GooseStopwatch heard;
  private final double[] openingSeconds;
  private final int[] openPoles = new int[2];
  private final double[] trippedSeconds = new double[2];
  private int obeyed;

  /** The times from a trip to the parting of the contacts are by end. */
  Switchgear(Rig rig, double... openingSeconds) {
    this.openingSeconds = openingSeconds;
    Settings settings = rig.gateway().view().scada().settings();
    List<ControlBlock> blocks =
        Stream.of(settings.tripBlocks(), settings.closeBlocks())
            .flatMap(byBreaker -> ENDS.stream().map(byBreaker::get))
            .toList();
    goIds = blocks.stream().map(ControlBlock::goId).toList();
    heard = new GooseStopwatch(blocks);
    rig.attach().receiveWith(heard);
  }

  /** Carries out the commands that are new. */
  void obey(LineSimulator line) {
    for (List<GooseStopwatch.Trip> all = commands(); obeyed < all.size(); obeyed++) {
      GooseStopwatch.Trip command = all.get(obeyed);
      int end = goIds.indexOf(command.goId()) % 2;
      for (int phase = 0; phase < 3; phase++) {
        if ((command.poles() & Poles.of(phase)) != 0) {
          operate(line, end, phase, isClose(command));
        }
      }
    }
  }

  private void operate(LineSimulator line, int end, int phase, boolean closes) {
    if (closes) {
      line.close(end, phase);
      openPoles[end] &= ~Poles.of(phase);
    } else {
      line.open(end, phase, openingSeconds[end]);
      trippedSeconds[end] = openPoles[end] == Poles.NONE ? line.seconds() : trippedSeconds[end];
      openPoles[end] |= Poles.of(phase);
    }
  }

  /** Every trip and close so far. */
  List<GooseStopwatch.Trip> commands() {
    return heard.trips();
  }

  boolean isClose(GooseStopwatch.Trip command) {
    return goIds.indexOf(command.goId()) >= 2;
  }

  /** What its auxiliary contacts say: all three poles are closed. */
  boolean showsClosed(int end, LineSimulator line) {
    return openPoles[end] == Poles.NONE || line.seconds() <= trippedSeconds[end] + CONTACT_SECONDS;
  }
}
