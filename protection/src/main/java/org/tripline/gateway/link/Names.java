package org.tripline.gateway.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvFrame;

/** Some gocbRefs and svIDs, which the loop can look for without allocating. */
final class Names {
  private final byte[][] names;

  Names(Collection<String> names) {
    this.names = names.stream().map(name -> name.getBytes(UTF_8)).toArray(byte[][]::new);
  }

  boolean isEmpty() {
    return names.length == 0;
  }

  boolean has(GooseFrame goose) {
    for (byte[] name : names) {
      if (goose.isFrom(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it has the ASDU in hand. */
  boolean has(SvFrame asdu) {
    for (byte[] name : names) {
      if (asdu.hasSvId(name)) {
        return true;
      }
    }
    return false;
  }
}
