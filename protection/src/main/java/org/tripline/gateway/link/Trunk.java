package org.tripline.gateway.link;

import java.util.Arrays;
import java.util.List;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Verdict;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.Clocks;
import org.tripline.sv.SvFrame;

/**
 * One link of the settings: its paths, and the gateways at their far ends. A datagram is used only
 * if its MAC is right, its session has been proven live, it is young, it is the first copy, and it
 * holds a message that its sender is meant to give. It belongs to the loop.
 */
@SuppressWarnings("EnumOrdinal") // an array by counter, since a map would box
final class Trunk {
  /** A hello that proves nothing is answered no more often than this, for each session. */
  private static final long ANSWER_MICROS = 10_000;

  private static final int STRANGERS = 64;
  private static final int GLOBAL_CLOCK = 2;

  /** A sample of ours that is older than this says nothing about the two clocks. */
  private static final long RECENT_MICROS = 50_000;

  final String name;
  final List<String> pathNames;
  final List<Datagrams> sockets;
  final FarGateway[] gateways;
  final Outbound outbound;
  final long[] kernelDrops;
  final long[] refused = new long[Refusal.values().length];
  volatile Terms terms;

  private final LinkTime time;
  private final FrameHandler out;
  private final Hello hello;
  private final boolean hearsItself;
  private final byte[] frame = new byte[FrameHeader.WRITTEN_BYTES + Envelope.LARGEST_BYTES];
  private final GooseFrame goose = new GooseFrame();
  private final SvFrame samples = new SvFrame();
  private final long[] strangers = new long[STRANGERS];
  private final long[] answeredMicros = new long[STRANGERS];
  private long helloDueMicros;
  private int ownCount = -1;
  private long ownMicros;

  Trunk(
      String name,
      String ownName,
      LinkSettings settings,
      List<Datagrams> sockets,
      Terms terms,
      LinkTime time,
      FrameHandler out) {
    this.name = name;
    this.sockets = sockets;
    this.terms = terms;
    this.time = time;
    this.out = out;
    kernelDrops = new long[sockets.size()];
    pathNames = List.copyOf(settings.paths().keySet());
    hearsItself = settings.paths().values().stream().anyMatch(path -> path.listen().isGroup());
    List<String> others = settings.gateways(name);
    gateways = new FarGateway[others.size()];
    Arrays.setAll(
        gateways,
        i ->
            new FarGateway(
                others.get(i), Routed.sourceOf(others.get(i)), sockets.size(), time::micros, out));
    outbound = new Outbound(time, sockets, this::envelope);
    hello = new Hello(ownName, gateways.length, outbound);
  }

  private Envelope envelope() {
    return terms.envelope;
  }

  void poll() {
    for (FarGateway gateway : gateways) {
      gateway.waitMicros = terms.waitMicros;
      gateway.inOrder.release(time.nanos());
    }
    if (time.micros() >= helloDueMicros) {
      helloDueMicros = time.micros() + Hello.PERIOD_MICROS;
      renewAnswers();
      hello.send(time.epochNanos(), time.nanos());
      for (int path = 0; path < kernelDrops.length; path++) {
        kernelDrops[path] = sockets.get(path).kernelDrops();
      }
    }
  }

  /** Our own samples show when an instant was, by our ticks. */
  void noteOwn(SvFrame asdu) {
    ownCount = asdu.smpSynch() == GLOBAL_CLOCK ? (int) asdu.smpCnt() : -1;
    ownMicros = time.micros();
  }

  void onDatagram(int path, byte[] datagram, int length) {
    Terms now = terms;
    Envelope envelope = now.envelope;
    Verdict verdict = envelope.open(datagram, length);
    if (verdict != Verdict.GOOD) {
      count(Refusal.of(verdict));
    } else if (envelope.session() == outbound.session) {
      refused[Refusal.REPLAYED.ordinal()] += hearsItself ? 0 : 1;
    } else if (envelope.session() < 0 || !envelope.nextElement()) {
      count(Refusal.MALFORMED);
    } else {
      take(now, path, datagram);
    }
  }

  private void take(Terms now, int path, byte[] datagram) {
    Envelope envelope = now.envelope;
    int length = unwrap(envelope, datagram);
    boolean isGoose = goose.wrap(frame, length);
    int greeter = isGoose ? greeter() : -1;
    if (greeter >= 0) {
      gateways[greeter].prove(
          envelope, hello.sentAfterMicros(goose, outbound.session, time.micros()), time.micros());
    }
    int sender = senderOf(envelope.session());
    if (sender < 0) {
      count(allAlive() ? Refusal.REPLAYED : Refusal.UNPROVEN);
      if (greeter >= 0) {
        answerStranger(greeter, envelope.session(), envelope.tick());
      }
      return;
    }
    FarGateway far = gateways[sender];
    long tick = envelope.tick();
    if (greeter == sender) {
      greet(far, tick);
    }
    FarGateway.Standing standing = far.judge(envelope, path, time.micros());
    if (standing == FarGateway.Standing.REPLAYED) {
      count(Refusal.REPLAYED);
      far.unprovenMicros = greeter == sender ? time.micros() : far.unprovenMicros;
    } else if (standing == FarGateway.Standing.NEW) {
      BigEndian.put(frame, 6, 6, far.address.bits());
      boolean wanted =
          isGoose ? now.takes[sender].has(goose) : takesSamples(now, sender, tick, length);
      refused[Refusal.NOT_SUBSCRIBED.ordinal()] += wanted || greeter >= 0 ? 0 : 1;
      if (wanted && isGoose && !isLateBlock(now, far, tick)) {
        // A trip never waits for a sample.
        out.onFrame(frame, length, time.nanos());
      }
      far.inOrder.offer(far.number, tick, frame, wanted && !isGoose ? length : 0, time.nanos());
    }
  }

  /** A blocking scheme that is not given the GOOSE in hand has nothing to confirm a trip by. */
  private boolean isLateBlock(Terms now, FarGateway far, long tick) {
    return now.blocks.has(goose)
        && (double) (time.micros() - tick) - far.clock.likelyOffsetMicros() > now.oldestBlockMicros;
  }

  /** Makes an Ethernet frame of the datagram's element, and returns its length. */
  private int unwrap(Envelope envelope, byte[] datagram) {
    FrameHeader.write(
        frame,
        Routed.DESTINATION,
        Routed.ADDRESS,
        envelope.isSv() ? FrameHeader.SV : FrameHeader.GOOSE,
        envelope.simulated(),
        envelope.pduLength());
    System.arraycopy(
        datagram, envelope.pduAt(), frame, FrameHeader.WRITTEN_BYTES, envelope.pduLength());
    return FrameHeader.WRITTEN_BYTES + envelope.pduLength();
  }

  /** Every ASDU must be the sender's own, or it could speak for one of our merging units. */
  private boolean takesSamples(Terms now, int sender, long tick, int length) {
    boolean any = false;
    for (boolean sv = samples.wrap(frame, length); sv && samples.nextAsdu(); any = true) {
      if (!now.takes[sender].has(samples)) {
        return false;
      }
    }
    if (any
        && !samples.damaged()
        && samples.smpSynch() == GLOBAL_CLOCK
        && ownCount >= 0
        && time.micros() - ownMicros < RECENT_MICROS) {
      long ahead = Clocks.ahead((int) samples.smpCnt(), ownCount, now.samplesPerSecond);
      gateways[sender].clock.sameInstant(
          tick, ownMicros + ahead * 1_000_000 / now.samplesPerSecond);
    }
    return any;
  }

  /** The first hello of a session is answered at once, so that its sender believes us soon. */
  private void greet(FarGateway far, long tick) {
    helloDueMicros = far.helloTick < 0 ? 0 : helloDueMicros;
    far.noteHello(tick, time.micros());
  }

  /**
   * It may be a gateway that has just started, or a recording. Each gets an answer of its own, so
   * that recordings cannot crowd out the live one.
   */
  private void answerStranger(int gateway, long session, long tick) {
    gateways[gateway].unprovenMicros = time.micros();
    int slot = (int) (session % STRANGERS);
    if (strangers[slot] != session || time.micros() - answeredMicros[slot] >= ANSWER_MICROS) {
      strangers[slot] = session;
      answeredMicros[slot] = time.micros();
      renewAnswers();
      hello.answer(gateway, session, tick, 0);
      hello.send(time.epochNanos(), time.nanos());
    }
  }

  private void renewAnswers() {
    for (int i = 0; i < gateways.length; i++) {
      FarGateway far = gateways[i];
      hello.answer(
          i, Math.max(0, far.session), Math.max(0, far.helloTick), time.micros() - far.helloMicros);
    }
  }

  /** The gateway whose hello the GOOSE in hand is; −1 if it is none. */
  private int greeter() {
    for (int i = 0; i < gateways.length; i++) {
      if (goose.isFrom(gateways[i].helloName)) {
        return i;
      }
    }
    return -1;
  }

  private int senderOf(long session) {
    for (int i = 0; i < gateways.length; i++) {
      if (gateways[i].session == session) {
        return i;
      }
    }
    return -1;
  }

  private boolean allAlive() {
    for (FarGateway gateway : gateways) {
      if (!gateway.isAlive(time.micros())) {
        return false;
      }
    }
    return true;
  }

  private void count(Refusal why) {
    refused[why.ordinal()]++;
  }
}
