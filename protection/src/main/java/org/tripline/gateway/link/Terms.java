package org.tripline.gateway.link;

import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.settings.LinkSettings;
import org.tripline.gateway.settings.Routes;

/** What a reload may change of a link. It is built off the loop, and then belongs to it. */
final class Terms {
  final Envelope envelope;
  final Names gives;

  /** In the order of the link's gateways. */
  final Names[] takes;

  final int samplesPerSecond;
  final double waitMicros;

  /** The blocking signals that it brings. */
  final Names blocks;

  /** An older "no block" could be from before the fault. It is the least that any scheme allows. */
  final double oldestBlockMicros;

  Terms(LinkSettings settings, Keys keys, Routes.Load load, double nominalHertz) {
    envelope = new Envelope(settings.security(), keys, settings.macFrom());
    gives = new Names(load.gives());
    takes = load.takes().values().stream().map(Names::new).toArray(Names[]::new);
    samplesPerSecond = settings.rate(nominalHertz);
    waitMicros = 1e6 * load.waitSeconds();
    blocks = new Names(load.oldestBlocksSeconds().keySet());
    oldestBlockMicros =
        1e6
            * load.oldestBlocksSeconds().values().stream()
                .reduce(Double.POSITIVE_INFINITY, Math::min);
  }
}
