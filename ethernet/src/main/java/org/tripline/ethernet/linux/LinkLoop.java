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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;

/** A Netty event loop that owns packet sockets, and ticks each millisecond for the timers. */
public final class LinkLoop implements AutoCloseable {
  public static final String THREAD_NAME = "protection";

  private static final long TICK_NANOS = 1_000_000;
  private static final int CLOCK_MONOTONIC = 1;

  private final IoEventLoopGroup group =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory(THREAD_NAME, true), EpollIoHandler.newFactory());
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private final Memory expirations = new Memory(Long.BYTES);
  private final int timer = Libc.timerfd_create(CLOCK_MONOTONIC, Libc.NONBLOCK_AND_CLOEXEC);

  /** Starts at once. The tick is given the monotonic time. */
  public LinkLoop(LongConsumer tick, PacketSocket... sockets) {
    // Netty's own scheduler would allocate at every tick.
    Libc.check(
        Libc.timerfd_settime(timer, 0, new long[] {0, TICK_NANOS, 0, TICK_NANOS}, 0),
        "start the timer");
    for (PacketSocket socket : sockets) {
      watch(
          socket.fd(),
          () -> {
            if (socket.drain(System.nanoTime()) == 0) {
              socket.clearError();
            }
          });
    }
    watch(
        timer,
        () -> {
          Libc.read(timer, Pointer.nativeValue(expirations), Long.BYTES);
          long nowNanos = System.nanoTime();
          // Frames that queued up during a stall must not be taken for silence.
          for (PacketSocket socket : sockets) {
            socket.drain(nowNanos);
          }
          tick.accept(nowNanos);
        });
  }

  /** What stopped the loop, if anything has. A stopped loop neither receives nor ticks. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure.getNow(null));
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    Libc.close(timer);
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
