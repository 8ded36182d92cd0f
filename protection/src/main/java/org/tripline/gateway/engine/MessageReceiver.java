package org.tripline.gateway.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.function.Wiring;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GooseSubscription;

/** The whole of another gateway's message. */
final class MessageReceiver extends GooseInput implements Wiring.Message {
  private final Declaration.Link link;

  private final boolean live;

  private final long[] numbers;
  private final int[] path = new int[1];
  private final long[] checksums;
  private boolean checksumsVary;
  private int flags;
  private boolean valid;
  private boolean heardWhenNew;
  private long receivedNanos;

  MessageReceiver(Declaration.Link link, boolean live, Outputs outputs) {
    super(new GooseSubscription(link.block().gocbRef(), link.block().confRev(), false), outputs);
    this.link = link;
    this.live = live;
    numbers = new long[link.block().numbers()];
    checksums = link.checksums().values().stream().mapToLong(Long::longValue).toArray();
  }

  @Override
  boolean offer(GooseFrame frame) {
    if (!subscription.offer(frame, outputs.nowNanos)) {
      return false;
    }
    flags = frame.booleans();
    path[0] = link.block().booleans();
    for (int i = 0; i < numbers.length; i++, path[0]++) {
      numbers[i] = frame.unsignedMember(path);
    }
    valid = frame.hasGoodQuality(path);
    subscription.noteTest(frame.hasTestQuality(path));
    // A repeat that is heard first after a break is of a state that may be long past.
    heardWhenNew = frame.sqNum() <= 1;
    receivedNanos = outputs.nowNanos;
    return true;
  }

  @Override
  @Nullable String trouble() {
    GooseSubscription.Health health = subscription.health(outputs.nowNanos);
    if (health != GooseSubscription.Health.GOOD) {
      if (health == GooseSubscription.Health.SILENT
          && link.block().destination().equals(Routed.DESTINATION)) {
        // No record or capture can hold what comes by a routed link alone.
        return live
            ? "no GOOSE arrives from it. See the link's alarms, and check that both files name the line alike"
            : null;
      }
      return health.advice() + link.consequence();
    }
    if (differs()) {
      List<String> covered = List.copyOf(link.checksums().keySet());
      return IntStream.range(0, checksums.length)
          .filter(i -> numbers[i] != checksums[i])
          .mapToObj(covered::get)
          .collect(
              Collectors.joining(
                  "; and in ",
                  "its settings differ from these in ",
                  checksumsVary
                      ? ". Put both in the same setting group, and give both the same description of the line"
                      : ". Give both the same description of the line"));
    }
    return valid ? null : link.whenInvalid() + link.consequence();
  }

  @Override
  public void expect(long[] wanted, boolean varyByGroup) {
    System.arraycopy(wanted, 0, checksums, 0, checksums.length);
    checksumsVary = varyByGroup;
  }

  @Override
  public boolean differs() {
    return alive() && !Arrays.equals(numbers, 0, checksums.length, checksums, 0, checksums.length);
  }

  @Override
  public boolean alive() {
    return subscription.health(outputs.nowNanos) == GooseSubscription.Health.GOOD;
  }

  @Override
  public boolean valid() {
    return valid;
  }

  @Override
  public long ageNanos() {
    return heardWhenNew ? outputs.nowNanos - receivedNanos : Long.MAX_VALUE;
  }

  @Override
  public boolean flag(int member) {
    return (flags >> member & 1) != 0;
  }

  @Override
  public long number(int index) {
    return numbers[index];
  }
}
