package org.tripline.ethernet.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.netty.channel.IoEvent;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.IoRegistration;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.EpollIoHandle;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollIoOps;
import io.netty.channel.unix.FileDescriptor;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * A Netty event loop that owns packet and UDP sockets, and ticks each millisecond for the timers.
 */
public final class LinkLoop {
  public static final String THREAD_NAME = "protection";

  private static final long TICK_NANOS = 1_000_000;
  private static final long SECOND_NANOS = 1_000_000_000;

  /** More than the four streams of a line with two breakers at each end bring. */
  private static final int CROWDED_FRAMES_A_TICK = 22;

  private static final int SMOOTHING_TICKS = 64;

  /** The clock of System.nanoTime. */
  private static final int CLOCK_MONOTONIC = 1;

  private static final int ABSOLUTE = 1;

  private final IoEventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory(THREAD_NAME, true), EpollIoHandler.newFactory());
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final Memory expirations = new Memory(Long.BYTES);
  private final int timer = Libc.timerfd_create(CLOCK_MONOTONIC, Libc.NONBLOCK_AND_CLOEXEC);
  private final LoopSocket[] sockets;
  private final LongConsumer tick;
  private final Lateness lateness;
  private final long gatherNanos;
  private long dueNanos;
  private int framesThisTick;
  private double framesATick;
  private volatile boolean stopping;

  /**
   * How a loop runs.
   *
   * @param spin whether it keeps looking at the sockets' memory instead of sleeping in epoll
   * @param tuning runs first on the loop's thread; what it throws reaches the caller
   * @param gatherNanos on a crowded bus, how long it sleeps on while frames gather
   */
  public record Manner(boolean spin, long overrunNanos, Runnable tuning, long gatherNanos) {
    /** One that wakes for every frame. */
    public Manner(boolean spin, long overrunNanos, Runnable tuning) {
      this(spin, overrunNanos, tuning, 0);
    }
  }

  /** Starts at once. The tick is given the monotonic time. */
  public LinkLoop(Manner manner, LongConsumer tick, PacketSocket... sockets) {
    this(manner, tick, List.of(sockets));
  }

  /** The same for sockets of any kind. UDP sockets alone need no privilege. */
  public LinkLoop(Manner manner, LongConsumer tick, List<? extends LoopSocket> sockets) {
    this.sockets = sockets.toArray(LoopSocket[]::new);
    this.tick = tick;
    gatherNanos = manner.gatherNanos();
    loadAhead(LockSupport.class, IoEvent.class);
    lateness = new Lateness(manner.overrunNanos());
    group.submit(manner.tuning()).syncUninterruptibly();
    group.submit(() -> sockets.forEach(LoopSocket::discardWaiting)).syncUninterruptibly();
    if (manner.spin()) {
      group.execute(this::spin);
      return;
    }
    for (LoopSocket socket : sockets) {
      watch(
          socket.fd(),
          () -> {
            take(socket);
          });
    }
    watch(
        timer,
        () -> {
          Libc.read(timer, Pointer.nativeValue(expirations), Long.BYTES);
          serve(System.nanoTime());
          gather();
        });
    // Netty's own scheduler would allocate at every tick.
    group
        .submit(
            () -> {
              dueNanos = System.nanoTime() + TICK_NANOS;
              Libc.check(
                  Libc.timerfd_settime(
                      timer,
                      ABSOLUTE,
                      new long[] {0, TICK_NANOS, dueNanos / SECOND_NANOS, dueNanos % SECOND_NANOS},
                      0),
                  "start the timer");
            })
        .syncUninterruptibly();
  }

  /** Or the loop would load them itself, when it first gathers or is compiled. */
  private static void loadAhead(Class<?>... classes) {
    Stream.of(classes).forEach(Objects::requireNonNull);
  }

  private void spin() {
    dueNanos = System.nanoTime();
    try {
      while (!stopping) {
        serve(System.nanoTime());
      }
    } catch (RuntimeException | Error e) {
      failure.complete(e);
    }
  }

  private void take(LoopSocket readable) {
    int frames = readable.drain(System.nanoTime());
    framesThisTick += frames;
    if (frames == 0) {
      readable.clearError();
    }
  }

  private void serve(long nowNanos) {
    if (nowNanos - dueNanos >= 0) {
      runTick(nowNanos);
    } else {
      drain(nowNanos);
    }
  }

  /**
   * A wake-up costs more than a frame does. So on a crowded bus it looks only at set times, of
   * which the tick is one.
   */
  private void gather() {
    while (isCrowded() && !stopping) {
      long toTickNanos = dueNanos - System.nanoTime();
      if (toTickNanos > 0) {
        LockSupport.parkNanos(toTickNanos < 1.5 * gatherNanos ? toTickNanos : gatherNanos);
      }
      serve(System.nanoTime());
    }
  }

  private boolean isCrowded() {
    return gatherNanos > 0 && framesATick > CROWDED_FRAMES_A_TICK;
  }

  private void runTick(long nowNanos) {
    // Frames that queued up during a stall must not be taken for silence.
    drain(nowNanos);
    tick.accept(nowNanos);
    lateness.add(System.nanoTime() - dueNanos);
    long ticks = (nowNanos - dueNanos) / TICK_NANOS + 1;
    dueNanos += ticks * TICK_NANOS;
    framesATick += ((double) framesThisTick / ticks - framesATick) / SMOOTHING_TICKS;
    framesThisTick = 0;
  }

  private void drain(long nowNanos) {
    for (LoopSocket socket : sockets) {
      framesThisTick += socket.drain(nowNanos);
    }
  }

  public Lateness lateness() {
    return lateness;
  }

  /** What stopped the loop, if anything has. A stopped loop neither receives nor ticks. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure.getNow(null));
  }

  /** Returns whether it has stopped; one that hangs does not. */
  public boolean stop() {
    stopping = true;
    boolean stopped =
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    Libc.close(timer);
    return stopped;
  }

  private void watch(int fd, Runnable onReadable) {
    FileDescriptor descriptor = new FileDescriptor(fd);
    EpollIoHandle handle =
        new EpollIoHandle() {
          @Override
          public FileDescriptor fd() {
            return descriptor;
          }

          @Override
          public void handle(IoRegistration registration, IoEvent event) {
            try {
              if (failure.isDone()) {
                registration.cancel();
              } else {
                onReadable.run();
              }
            } catch (RuntimeException | Error e) {
              // Netty would log it and go on, with protection in an unknown state.
              failure.complete(e);
            }
          }

          @Override
          public void close() {
            // Whoever opened the descriptor closes it.
          }
        };
    IoRegistration registration = group.next().register(handle).syncUninterruptibly().getNow();
    group.submit(() -> registration.submit(EpollIoOps.EPOLLIN)).syncUninterruptibly();
  }
}
