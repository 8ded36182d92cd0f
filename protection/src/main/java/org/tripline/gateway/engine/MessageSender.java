package org.tripline.gateway.engine;

import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.SvSubscriber;

/** A zone's message to other gateways. It is silent unless the zone is in command. */
final class MessageSender implements Wiring.Sender {
  final GoosePublisher publisher;
  boolean inCommand;
  Mode mode = Mode.ON;

  private final SvSubscriber streams;
  private final Outputs outputs;

  MessageSender(ControlBlock block, SvSubscriber streams, Outputs outputs) {
    this.streams = streams;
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
    publisher.mark(mode.isTest() || streams.anyOnSimulation(), mode.isBlocked());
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
