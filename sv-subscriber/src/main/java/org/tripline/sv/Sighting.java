package org.tripline.sv;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;

/**
 * The identity in one frame of a stream. The loop writes it without allocating; another thread may
 * read it, and sees a recent state.
 */
final class Sighting {
  private boolean seen;
  private long mac;
  private long source;
  private int appId;
  private long confRev;
  private int channels;
  private int smpSynch;
  private long gmIdentity;

  void note(SvFrame asdu) {
    mac = asdu.header().destination();
    source = asdu.header().source();
    appId = asdu.header().appId();
    confRev = asdu.confRev();
    channels = asdu.channels();
    smpSynch = asdu.smpSynch();
    gmIdentity = asdu.gmIdentity();
    seen = true;
  }

  boolean seen() {
    return seen;
  }

  /** Whether that frame has the same address, revision and layout. */
  boolean isLike(SvFrame asdu) {
    return mac == asdu.header().destination()
        && appId == asdu.header().appId()
        && confRev == asdu.confRev()
        && channels == asdu.channels();
  }

  Optional<Heard> heard(@Nullable String svId, int samplesPerSecond) {
    return seen
        ? Optional.of(
            new Heard(
                svId,
                new MacAddress(mac),
                new MacAddress(source),
                appId,
                confRev,
                channels,
                samplesPerSecond,
                smpSynch,
                gmIdentity))
        : Optional.empty();
  }
}
