package org.tripline.sv;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the samples of several streams by smpCnt. Waiting is counted in samples of the leading
 * stream and not in time, so a stall of our own cannot look like a late stream.
 */
final class AlignmentRing {
  /** Frames of several ASDUs, and rate conversion, bring samples in bursts. */
  private static final double BURST_SECONDS = 0.002;

  private final int rate;
  private final int waitSamples;
  private final int slots;
  private final boolean trustLocalClock;
  private Consumer<AlignedSample> listener;
  private final AlignedSample sample;
  private final Member[] allMembers;
  private final Member[] followers;

  /** An array of each length, so that setting a member aside allocates nothing. */
  private final Member[][] fewerMembers;

  /** Those that are not set aside. */
  private Member[] members;

  /** The sample to give out next, counted without wrapping so that no stale slot can match. */
  private long next;

  private int nextCount;
  private long lead = -1;
  private boolean anchored;
  private boolean storedSincePoll = true;
  private boolean quiet;
  private long quietSinceNanos;
  private long fillers;
  private long firstsClock = Clocks.GLOBAL;

  AlignmentRing(GroupSpec spec, List<Subscription> streams, Consumer<AlignedSample> listener) {
    this.listener = listener;
    rate = spec.samplesPerSecond();
    trustLocalClock = spec.trustLocalClock();
    waitSamples = (int) Math.ceil((spec.waitNanos() / 1e9 + BURST_SECONDS) * rate);
    slots = 4 * Integer.highestOneBit(waitSamples);
    sample = new AlignedSample(spec.inputs().size());
    members = membersOf(spec, streams, false);
    allMembers = members.clone();
    fewerMembers =
        IntStream.rangeClosed(0, members.length).mapToObj(Member[]::new).toArray(Member[][]::new);
    followers = membersOf(spec, streams, true);
    sample.streams = allMembers.length + followers.length;
    sample.delays = this::delaySamples;
  }

  private double delaySamples(int number) {
    Member member =
        number < allMembers.length ? allMembers[number] : followers[number - allMembers.length];
    return member.aside ? Double.NaN : (double) (lead - member.newest);
  }

  private Member[] membersOf(GroupSpec spec, List<Subscription> streams, boolean following) {
    return spec.inputs().stream()
        .map(GroupSpec.Input::stream)
        .distinct()
        .filter(stream -> spec.followers().contains(stream) == following)
        .map(stream -> new Member(spec, stream, streams.get(stream)))
        .toArray(Member[]::new);
  }

  /** When every stream is silent, gives out invalid samples in real time, so that timers run. */
  void poll(long nowNanos) {
    if (storedSincePoll || !quiet) {
      // Silence counts from the first poll that finds nothing, as a stall can age an earlier time.
      quiet = !storedSincePoll;
      storedSincePoll = false;
      quietSinceNanos = nowNanos;
      fillers = 0;
      return;
    }
    long due = (long) ((nowNanos - quietSinceNanos - Subscription.SILENCE_NANOS) / 1e9 * rate);
    for (fillers = Math.max(fillers, due - rate); fillers < due; fillers++) {
      anchored = false;
      emit();
    }
  }

  /** Drops what is waiting, and marks the next sample as not following the one before. */
  void interrupt() {
    anchored = false;
  }

  /** A follower needs no setting aside, and the last member cannot be. */
  void setAside(Subscription stream, boolean aside) {
    int count = 0;
    for (Member member : allMembers) {
      if (member.stream.equals(stream) && member.aside != aside && (!aside || members.length > 1)) {
        member.aside = aside;
        member.givenUp = true;
        member.lastCount = -1;
        for (int input : member.inputs) {
          sample.values[input] = Double.NaN;
          sample.overRange[input] = false;
        }
      }
      count += member.aside ? 0 : 1;
    }
    members = fewerMembers[count];
    for (int from = 0, to = 0; to < count; from++) {
      if (!allMembers[from].aside) {
        members[to++] = allMembers[from];
      }
    }
  }

  private void anchor(int smpCnt) {
    next += 2L * slots;
    nextCount = smpCnt;
    lead = next - 1;
    anchored = true;
    sample.continuous = false;
    for (Member member : members) {
      member.givenUp = false;
      member.strays = 0;
    }
  }

  private boolean allAstray() {
    for (Member member : members) {
      if (member.strays == 0) {
        return false;
      }
    }
    return true;
  }

  private boolean ready() {
    for (Member member : members) {
      if (member.newest < next && !member.givenUp && lead - next < waitSamples) {
        return false;
      }
    }
    for (Member follower : followers) {
      if (follower.newest < next && !follower.givenUp && lead - next < waitSamples) {
        return false;
      }
    }
    return lead >= next;
  }

  private void emit() {
    int slot = (int) next & (slots - 1);
    long clock = Clocks.NONE;
    boolean oneClock = true;
    long lag = 0;
    boolean anyOverRange = false;
    for (int m = 0; m < members.length; m++) {
      Member member = members[m];
      boolean present = member.indices[slot] == next;
      int[] inputs = member.inputs;
      double[] from = member.values;
      double[] to = sample.values;
      for (int i = 0, at = slot * inputs.length; i < inputs.length; i++) {
        to[inputs[i]] = present ? from[at + i] : Double.NaN;
      }
      anyOverRange |= member.newestOverRange >= next && member.overRangeIndices[slot] == next;
      long own = present ? member.clocks[slot] : Clocks.NONE;
      oneClock &= m == 0 || own == clock;
      // Outside test mode, a test set's stream is never compared with a real one.
      oneClock &=
          member.stream.onSimulation() == members[0].stream.onSimulation()
              || member.stream.takesTest();
      clock = own;
      lag += members[0].newest - member.newest;
      member.givenUp = member.newest < next;
      member.strays = 0;
    }
    boolean provable = clock != Clocks.NONE && (clock != Clocks.UNNAMED_LOCAL || trustLocalClock);
    for (Member follower : followers) {
      anyOverRange |= follower.follow(slot, provable, clock);
    }
    sample.anyOverRange = anyOverRange;
    for (int m = 0; anyOverRange && m < members.length; m++) {
      members[m].markOverRange(slot);
    }
    sample.oneClock = members.length == 1 || (oneClock && provable);
    sample.presentOnOneClock = !oneClock && presentOnOneClock(slot);
    sample.globalClock = oneClock && clock == Clocks.GLOBAL;
    sample.clock = sample.oneClock ? clock : Clocks.NONE;
    sample.lagSamples = (int) lag;
    noteClock(members[0].indices[slot] == next ? members[0].clocks[slot] : firstsClock);
    giveOut();
  }

  private boolean presentOnOneClock(int slot) {
    Member first = null;
    for (Member member : members) {
      if (member.indices[slot] == next) {
        first = first == null ? member : first;
        if (member.clocks[slot] != first.clocks[slot]
            || (member.stream.onSimulation() != first.stream.onSimulation()
                && !member.stream.takesTest())) {
          return false;
        }
      }
    }
    long clock = first == null ? Clocks.NONE : first.clocks[slot];
    return clock != Clocks.NONE && (clock != Clocks.UNNAMED_LOCAL || trustLocalClock);
  }

  /** A unit that loses its clock runs on smoothly. */
  private void noteClock(long clock) {
    sample.clockRegained =
        clock != firstsClock && clock != Clocks.NONE && firstsClock != Clocks.GLOBAL;
    firstsClock = clock;
  }

  private void giveOut() {
    sample.smpCnt = nextCount;
    listener.accept(sample);
    sample.continuous = true;

    next++;
    nextCount = nextCount + 1 == rate ? 0 : nextCount + 1;
  }

  /** One stream's part of the ring. */
  private final class Member implements SampleSink {
    private final Subscription stream;
    private final boolean alone;
    private final boolean follows;
    private final int[] inputs;
    private final int[] channels;
    private final double[] values;
    private final boolean[] overRange;
    private final long[] overRangeIndices = new long[slots];
    private long newestOverRange = -1;
    private final long[] indices = new long[slots];
    private final long[] clocks = new long[slots];
    private long newest = -1;
    private boolean aside;
    private boolean givenUp;
    private int strays;
    private int lastCount = -1;

    /**
     * Its counter has gone back, so the next sample that fits does not follow the last that did.
     */
    private boolean wentBack;

    Member(GroupSpec spec, int number, Subscription stream) {
      this.stream = stream;
      inputs =
          IntStream.range(0, spec.inputs().size())
              .filter(i -> spec.inputs().get(i).stream() == number)
              .toArray();
      follows = spec.followers().contains(number);
      alone = inputs.length == spec.inputs().size();
      channels = Arrays.stream(inputs).map(i -> spec.inputs().get(i).channel()).toArray();
      values = new double[slots * inputs.length];
      overRange = new boolean[values.length];
      Arrays.fill(indices, -1);
      int ownRate = stream.spec().samplesPerSecond();
      stream.feed(
          ownRate == rate ? this : new RateConverter(ownRate, rate, stream.spec().channels(), this),
          Arrays.stream(inputs)
              .filter(i -> spec.inputs().get(i).supervised())
              .map(i -> spec.inputs().get(i).channel())
              .toArray());
    }

    /** With no other stream to wait for, a sample that is in its turn need not be stored. */
    private void passStraightOn(double[] streamValues, long clock) {
      AlignedSample out = sample;
      int[] channels = this.channels;
      double[] to = out.values;
      for (int i = 0; i < channels.length; i++) {
        to[i] = streamValues[channels[i]];
      }
      strays = 0;
      out.anyOverRange = false;
      out.oneClock = true;
      out.globalClock = clock == Clocks.GLOBAL;
      out.clock = clock;
      out.lagSamples = 0;
      noteClock(clock);
      giveOut();
    }

    /** Gives its values if it took them by the group's clock. Returns whether any is over-range. */
    boolean follow(int slot, boolean provable, long clock) {
      boolean fits =
          indices[slot] == next
              && provable
              && clocks[slot] == clock
              && (stream.onSimulation() == members[0].stream.onSimulation() || stream.takesTest());
      for (int i = 0; i < inputs.length; i++) {
        sample.values[inputs[i]] = fits ? values[slot * inputs.length + i] : Double.NaN;
      }
      givenUp = newest < next;
      markOverRange(slot);
      return overRangeIndices[slot] == next;
    }

    void markOverRange(int slot) {
      for (int i = 0; i < inputs.length; i++) {
        sample.overRange[inputs[i]] =
            overRangeIndices[slot] == next && overRange[slot * inputs.length + i];
      }
    }

    @Override
    public void accept(
        int smpCnt, double[] streamValues, boolean @Nullable [] streamOverRange, long clock) {
      if (aside) {
        return;
      }
      wentBack |= lastCount >= 0 && Clocks.ahead(smpCnt, lastCount, rate) <= 0;
      lastCount = smpCnt;
      int ahead = Clocks.ahead(smpCnt, nextCount, rate);
      if (anchored && (ahead < 0 || ahead >= slots)) {
        // If it is late by less than the wait, the others can wait for it again.
        givenUp &= ahead > 0 || -ahead > waitSamples;
        // Strays add up only while nothing is given out: then the ring is where no stream is.
        if (follows || (++strays <= waitSamples && !allAstray())) {
          stream.add(SvCounter.OUT_OF_STEP, 1);
          return;
        }
        if (strays > waitSamples && members.length > 1) {
          // The listener learns now that it is without data, and not after one more wait for the
          // others.
          emit();
        }
        anchored = false;
      }
      if (!anchored) {
        if (follows) {
          return;
        }
        anchor(smpCnt);
        ahead = 0;
      }
      newest = next + ahead;
      if (!follows) {
        storedSincePoll = true;
        lead = Math.max(lead, newest);
      }
      givenUp = false;
      if (alone && ahead == 0 && lead == next && !wentBack && streamOverRange == null) {
        passStraightOn(streamValues, clock);
        return;
      }
      int slot = (int) newest & (slots - 1);
      indices[slot] = newest;
      clocks[slot] = clock;
      int[] channels = this.channels;
      double[] values = this.values;
      for (int i = 0, at = slot * channels.length; i < channels.length; i++) {
        values[at + i] = wentBack ? Double.NaN : streamValues[channels[i]];
      }
      if (streamOverRange != null) {
        newestOverRange = Math.max(newestOverRange, newest);
        overRangeIndices[slot] = newest;
        for (int i = 0; i < channels.length; i++) {
          overRange[slot * channels.length + i] = streamOverRange[channels[i]];
        }
      }
      wentBack = false;
      while (ready()) {
        emit();
      }
    }
  }

  void afterEachSample(Runnable watcher) {
    listener = listener.andThen(sample -> watcher.run());
  }
}
