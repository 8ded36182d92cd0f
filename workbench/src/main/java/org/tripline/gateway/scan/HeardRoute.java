package org.tripline.gateway.scan;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.Spdu;

/** The routable datagrams from one sender to one destination, secured in one way. */
final class HeardRoute {
  /** Forged datagrams may each name another. */
  private static final int MOST_KEY_IDS = 16;

  /** The EtherType, APPID, Length and two reserved words. */
  private static final int WORDS_BYTES = 10;

  private static final int SIMULATED = 0x8000;

  record Identity(String sender, String destination, String security) {
    String text() {
      return sender + " > " + destination;
    }
  }

  /** The streams inside, heard as if they had come straight on Ethernet. */
  final Scan inside;

  private final Identity identity;
  private final Set<Integer> dscps = new TreeSet<>();
  private final Set<Integer> versions = new TreeSet<>();
  private final Set<String> keyIds = new TreeSet<>();
  private final Set<String> carries = new TreeSet<>();
  private long datagrams;

  HeardRoute(Identity identity, Scan inside) {
    this.identity = identity;
    this.inside = inside;
  }

  /** Version 2 does not name its cipher, so what is signed and unreadable is taken as encrypted. */
  static String securityOf(Spdu spdu) {
    if (spdu.namesACipher() || (spdu.macBytes() > 0 && !spdu.isReadable())) {
      return "encrypted";
    }
    return spdu.macBytes() > 0 ? "signed" : "unsecured";
  }

  void add(byte[] frame, int length, int dscp, byte[] datagram, Spdu spdu, Arrival arrival) {
    datagrams++;
    dscps.add(dscp);
    versions.add(spdu.version());
    carries.add(spdu.isSvSession() ? "sv" : "goose");
    if ((spdu.keyId() != 0 || spdu.macBytes() > 0) && keyIds.size() < MOST_KEY_IDS) {
      keyIds.add(Key.idText(spdu.keyId()));
    }
    boolean readable = !spdu.namesACipher() && spdu.isReadable();
    while (readable && spdu.nextElement()) {
      byte[] bare = onEthernet(frame, FrameHeader.etherTypeAt(frame, length), datagram, spdu);
      inside.add(bare, bare.length, arrival);
    }
  }

  /** The present element, behind the addresses and tags of the frame that brought it. */
  private static byte[] onEthernet(byte[] frame, int typeAt, byte[] datagram, Spdu spdu) {
    byte[] bare = Arrays.copyOf(frame, typeAt + WORDS_BYTES + spdu.pduLength());
    BigEndian.put(bare, typeAt, 2, spdu.isSv() ? FrameHeader.SV : FrameHeader.GOOSE);
    BigEndian.put(bare, typeAt + 2, 2, spdu.appId());
    BigEndian.put(bare, typeAt + 4, 2, bare.length - typeAt - 2);
    BigEndian.put(bare, typeAt + 6, 2, spdu.simulated() ? SIMULATED : 0);
    BigEndian.put(bare, typeAt + 8, 2, 0);
    System.arraycopy(datagram, spdu.pduAt(), bare, typeAt + WORDS_BYTES, spdu.pduLength());
    return bare;
  }

  /** Those of the streams inside, or the route's own name if none could be read. */
  List<String> ids() {
    return inside.count() == 0 ? List.of(identity.text()) : inside.ids();
  }

  List<Map<String, Object>> streams() {
    List<Map<String, Object>> streams =
        inside.count() == 0
            ? List.of(
                Map.of(
                    "kind",
                    "routable",
                    "id",
                    identity.text(),
                    "frames",
                    datagrams,
                    "carries",
                    carries))
            : inside.streams();
    return streams.stream().map(this::withRoute).toList();
  }

  private Map<String, Object> withRoute(Map<String, Object> stream) {
    Map<String, Object> fields = new LinkedHashMap<>();
    List.of("kind", "id", "frames")
        .forEach(field -> fields.put(field, stream.getOrDefault(field, "")));
    fields.put("sender", identity.sender());
    fields.put("destination", identity.destination());
    fields.put("dscp", dscps);
    fields.put("session_version", versions);
    fields.put("security", identity.security());
    fields.put("key_ids", keyIds);
    fields.putAll(stream);
    return fields;
  }
}
