package org.tripline.gateway.engine;

import org.tripline.gateway.function.CloseCircuit;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;

/** One zone's way to close one of its own breakers. */
final class CloseLink implements CloseCircuit {
  private final TripLink link;
  private final BreakerOutput breaker;
  private final Outputs outputs;

  CloseLink(TripLink link, Outputs outputs) {
    this.link = link;
    this.outputs = outputs;
    breaker = link.breaker;
  }

  @Override
  public boolean inCommand() {
    return link.commandsOwnBreaker();
  }

  @Override
  public boolean sends() {
    return breaker.sends();
  }

  @Override
  public long nowNanos() {
    return outputs.nowNanos;
  }

  @Override
  public boolean samplesAreFresh() {
    return breaker.samplesAreFresh();
  }

  @Override
  public int tripPoles() {
    return breaker.poles();
  }

  @Override
  public int closingPoles() {
    return breaker.closing.poles();
  }

  @Override
  public Obstacle takeObstacle() {
    return breaker.closing.takeObstacle();
  }

  @Override
  public boolean takeModeChange() {
    return breaker.takeModeChange();
  }

  @Override
  public void allowOnePole(boolean allowed) {
    breaker.allowOnePole(allowed);
  }

  @Override
  public void close(int poles, int shot) {
    breaker.close(poles, shot);
  }

  @Override
  public void withdraw() {
    breaker.closing.withdraw();
  }

  @Override
  public void tell(RecloseState state, Obstacle obstacle, int shot) {
    // The trip that has changed the state is told first.
    breaker.tell();
    breaker.closing.tell(state, obstacle, shot);
  }
}
