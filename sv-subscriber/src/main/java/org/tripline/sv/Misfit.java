package org.tripline.sv;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What was heard of a stream that does not fit its settings. The loop writes it; another thread may
 * put it into words, and sees a recent state.
 */
final class Misfit {
  private final StreamSpec spec;
  private final Sighting sighting = new Sighting();
  private final Sighting ofOtherSvId = new Sighting();
  private long heardNanos;
  private long lastCount;
  private int rate;
  private @Nullable String otherSvId;

  Misfit(StreamSpec spec) {
    this.spec = spec;
  }

  /**
   * Of several streams that do not fit it stays with one, so that the alarm's text stands still.
   */
  void note(SvFrame asdu, long nowNanos) {
    if (!sighting.seen() || nowNanos - heardNanos >= Subscription.TROUBLE_NANOS) {
      sighting.note(asdu);
      lastCount = 0;
      rate = 0;
    }
    if (sighting.isLike(asdu)) {
      sighting.note(asdu);
      heardNanos = nowNanos;
      // The counts past the set rate start again, so the last of them was the highest.
      if (asdu.smpCnt() < lastCount && lastCount >= spec.samplesPerSecond()) {
        rate = Math.max(rate, (int) lastCount + 1);
      }
      lastCount = asdu.smpCnt();
    }
  }

  void noteRate(int samplesPerSecond) {
    rate = samplesPerSecond;
  }

  /** Keeps the first svID at our address, so it allocates once at most. */
  void noteSvId(SvFrame asdu) {
    if (otherSvId == null) {
      ofOtherSvId.note(asdu);
      otherSvId = asdu.svId();
    }
  }

  String differences() {
    return String.join(
        " ",
        heard()
            .map(
                it ->
                    spec.differences(
                        it.mac(), it.appId(), it.confRev(), it.channels(), it.samplesPerSecond()))
            .orElse(List.of()));
  }

  Optional<Heard> heard() {
    return sighting.heard(null, rate);
  }

  Optional<Heard> heardWithOtherSvId() {
    String other = otherSvId;
    return other == null ? Optional.empty() : ofOtherSvId.heard(other.replaceAll("\\p{C}", "?"), 0);
  }

  String otherSvId() {
    String other = otherSvId;
    return other == null
        ? ""
        : "sv_id is set to '"
            + spec.svId()
            + "', but '"
            + other.replaceAll("\\p{C}", "?")
            + "' was heard at its address.";
  }
}
