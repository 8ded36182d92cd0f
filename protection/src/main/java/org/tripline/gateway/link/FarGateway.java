package org.tripline.gateway.link;

import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.routable.Envelope;

/**
 * Another gateway on a link. It is believed in one session at a time, from the hello that proves
 * that session live. The loop writes it, and other threads see recent values.
 */
final class FarGateway {
  /** With the way back, which the proof cannot tell from the way here. */
  private static final long OLDEST_MICROS = 100_000;

  /** More than between two hellos. A session that is heard so lately yields to no other. */
  private static final long YIELD_MICROS = 30_000;

  private static final long NONE = -1;
  private static final long NEVER = Long.MIN_VALUE / 2;

  /** What to do with a datagram of the proven session. */
  enum Standing {
    NEW,
    /** A second copy, or one that was on its way when the session was proven. */
    SPARE,
    REPLAYED
  }

  final String name;
  final byte[] helloName;

  /** Stands for it as the source of frames. */
  final MacAddress address;

  final Arrivals[] paths;
  final FarClock clock = new FarClock();
  final InOrder inOrder;

  long session = NONE;
  long helloTick;
  long helloMicros;

  /** When a hello of it last came that proved nothing. */
  long unprovenMicros = NEVER;

  /** When two sessions of its name were last proven to be live at once. */
  long twinMicros = NEVER;

  /** Of the datagram that was last judged. */
  long number;

  /** A path that is slower than this is not waited for. */
  double waitMicros;

  private final Window window = new Window();
  private long provenMicros = NONE;
  private long heardMicros = NEVER;
  private long rivalMicros = NONE;

  FarGateway(String name, MacAddress address, int paths, LongSupplier nowMicros, FrameHandler out) {
    this.name = name;
    this.address = address;
    helloName = Hello.nameOf(name);
    this.paths = Stream.generate(Arrivals::new).limit(paths).toArray(Arrivals[]::new);
    inOrder = new InOrder((missing, tick) -> mayCome(missing, tick, nowMicros.getAsLong()), out);
  }

  /** Takes a hello that was sent after the given tick of ours. It may begin a new session. */
  void prove(Envelope hello, long sentAfterMicros, long nowMicros) {
    if (sentAfterMicros < 0 || nowMicros - sentAfterMicros > OLDEST_MICROS) {
      return;
    }
    if (hello.session() == session) {
      clock.answered(hello.tick(), sentAfterMicros, nowMicros);
      if (rivalMicros != NONE && sentAfterMicros > rivalMicros) {
        twinMicros = nowMicros;
        rivalMicros = NONE;
      }
      // In a break of days the number comes half round. All from before it is too old to replay.
      if (!isAlive(nowMicros) && !window.isAhead(hello.number())) {
        countFrom(hello.number());
      }
    } else if (nowMicros - heardMicros < YIELD_MICROS) {
      // Two gateways that took turns would have their samples spliced into one stream.
      rivalMicros = rivalMicros == NONE ? nowMicros : rivalMicros;
      return;
    } else if (sentAfterMicros > provenMicros) {
      rivalMicros = NONE;
      session = hello.session();
      helloTick = NONE;
      clock.start(hello.tick(), sentAfterMicros, nowMicros);
      countFrom(hello.number());
    }
    provenMicros = Math.max(provenMicros, sentAfterMicros);
  }

  private void countFrom(long first) {
    window.start(first);
    inOrder.start(first);
    for (Arrivals path : paths) {
      path.forget();
    }
  }

  Standing judge(Envelope datagram, int path, long nowMicros) {
    if (clock.ageMicros(datagram.tick(), nowMicros) > OLDEST_MICROS) {
      return Standing.REPLAYED;
    }
    number = window.unwrap(datagram.number());
    if (window.isBeforeStart(number)) {
      return Standing.SPARE;
    }
    Window.Copy copy = window.note(number, path);
    if (copy == Window.Copy.REPEAT) {
      return Standing.REPLAYED;
    }
    heardMicros = nowMicros;
    paths[path].note(number, datagram.tick(), nowMicros);
    return copy == Window.Copy.FIRST ? Standing.NEW : Standing.SPARE;
  }

  /** The newest hello of the session is the one to answer, however late it has come. */
  void noteHello(long tick, long nowMicros) {
    if (tick > helloTick) {
      helloTick = tick;
      helloMicros = nowMicros;
    }
  }

  boolean isAlive(long nowMicros) {
    for (Arrivals path : paths) {
      if (path.isAlive(nowMicros)) {
        return true;
      }
    }
    return false;
  }

  double delayMicros(Arrivals path) {
    return Math.max(0, path.transitMicros - clock.likelyOffsetMicros());
  }

  private boolean mayCome(long missing, long tick, long nowMicros) {
    for (Arrivals path : paths) {
      if (path.mayBring(missing, tick, nowMicros) && delayMicros(path) <= waitMicros) {
        return true;
      }
    }
    return false;
  }
}
