package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.engine.Event;

class LinkWarmUpTest {
  @ParameterizedTest
  @EnumSource
  void itsGatewaysTripByTheDifferentialAndByIntertrip(Security security) {
    List<String> causes = new ArrayList<>();
    List<LinkWarmUp.Bus> buses =
        Stream.generate(InProcessBus::new).limit(2).map(LinkWarmUpTest::busOn).toList();

    try (LinkWarmUp warmUp = new LinkWarmUp()) {
      warmUp.play(
          security,
          WarmUp.usualUnits(),
          WarmUp.LINK_SECONDS,
          buses,
          (event, stamp, mode) -> {
            if (event instanceof Event.Trip trip) {
              causes.add(trip.breaker() + " " + trip.cause().code());
            }
          });
    }

    assertThat(causes).contains("M 87LT", "N 87LT").anyMatch(cause -> cause.endsWith("87IT"));
  }

  /** A failed breaker is what sends the direct intertrip. */
  @Test
  void bothItsBreakersFailOnTheFaultThatStays() {
    List<Event> events = new ArrayList<>();
    try (LinkWarmUp warmUp = new LinkWarmUp()) {
      warmUp.play(
          Security.HMAC,
          WarmUp.stuckUnits(),
          WarmUp.PERIOD_SECONDS,
          Stream.generate(InProcessBus::new).limit(2).map(LinkWarmUpTest::busOn).toList(),
          (event, stamp, mode) -> events.add(event));
    }
    assertThat(events).contains(new Event.BreakerFailure("M"), new Event.BreakerFailure("N"));
  }

  private static LinkWarmUp.Bus busOn(InProcessBus bus) {
    Link unit = bus.attach();
    return new LinkWarmUp.Bus(
        bus.attach(),
        (frame, length, nowNanos) -> {
          bus.setTime(nowNanos);
          unit.send(frame, length);
        });
  }
}
