package org.tripline.gateway.engine;

import java.util.function.BooleanSupplier;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;

/** A zone's message to other gateways. It is silent unless the zone is in command. */
final class MessageSender implements Wiring.Sender {
  final GoosePublisher publisher;
  boolean inCommand;
  Mode mode = Mode.ON;

  private final BooleanSupplier onSimulation;
  private final Outputs outputs;

  MessageSender(ControlBlock block, BooleanSupplier onSimulation, Outputs outputs) {
    this.onSimulation = onSimulation;
    this.outputs = outputs;
    publisher = new GoosePublisher(block, outputs.link);
  }

  @Override
  public boolean sendsTrips() {
    return mode.sendsTrips();
  }

  @Override
  public boolean isNews(int flags, boolean valid) {
    // What follows from a test set's frames must not trip or release a gateway that is in service.
    publisher.mark(mode.isTest() || onSimulation.getAsBoolean(), mode.isBlocked());
    return publisher.isNews(flags, valid && mode != Mode.OFF);
  }

  @Override
  public void send(int flags, long[] numbers, boolean valid) {
    if (inCommand) {
      publisher.setNumbers(numbers);
      outputs.publish(publisher, flags, valid && mode != Mode.OFF);
    }
  }

  void poll() {
    if (inCommand) {
      publisher.poll(outputs.nowNanos);
    }
  }
}
