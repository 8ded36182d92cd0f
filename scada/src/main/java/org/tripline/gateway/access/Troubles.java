package org.tripline.gateway.access;

import java.util.function.LongSupplier;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.server.ServerAlarms;

/**
 * A server's alarms.
 *
 * @deprecated use {@link ServerAlarms}
 */
@Deprecated
public final class Troubles {
  public enum Kind {
    REFUSED,
    MALFORMED,
    STALLED,
    FAILED
  }

  private final ServerAlarms delegate;

  public Troubles(String protocol, Alarms alarms, LongSupplier clockNanos) {
    delegate = new ServerAlarms(protocol, alarms, clockNanos);
  }

  public boolean raise(Kind kind, String text) {
    return delegate.raise(ServerAlarms.Kind.valueOf(kind.name()), text);
  }

  public void clearQuietOnes() {
    delegate.clearQuietOnes();
  }

  public void close() {
    delegate.close();
  }
}
