package org.tripline.gateway.engine;

import java.util.Optional;
import java.util.function.Supplier;
import org.tripline.ethernet.linux.KernelClock;

/**
 * Whether the PC's time of day can be trusted. A process has one clock, so this is static. Asking
 * is one read of a field: only {@link #look} calls the kernel, and never on a loop.
 */
public final class PcClock implements AutoCloseable {
  private static volatile Supplier<Optional<KernelClock>> source = Optional::empty;
  private static volatile boolean disciplined;

  private PcClock() {}

  /** Believes that source until it is closed. With none, as in a replay, the clock runs free. */
  public static PcClock follow(Supplier<Optional<KernelClock>> kernel) {
    use(kernel);
    return new PcClock();
  }

  public static void look() {
    disciplined = source.get().map(KernelClock::synchronised).orElse(false);
  }

  public static boolean isDisciplined() {
    return disciplined;
  }

  private static void use(Supplier<Optional<KernelClock>> kernel) {
    source = kernel;
    look();
  }

  @Override
  public void close() {
    use(Optional::empty);
  }
}
