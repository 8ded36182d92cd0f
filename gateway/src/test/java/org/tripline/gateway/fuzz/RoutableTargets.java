package org.tripline.gateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.ethernet.routable.Verdict;
import org.tripline.gateway.scan.RoutableFrames;
import org.tripline.gateway.scan.Scan;
import org.tripline.input.BadInputException;
import org.tripline.testing.Target;

/** The datagrams of a routable link, and its key file. */
final class RoutableTargets {
  private static final String KEYS =
      """
      tripline-keys 1
      # A comment.
      key 0000beef from 1970-01-01T00:00:00Z secret %s
      KEY 0xA1B2C3D4 from 2030-01-31T13:00+01:00 secret %s # Another.
      """
          .formatted("5ec2e7ab".repeat(8), "0123ABCD".repeat(8));

  private RoutableTargets() {}

  /** Each input is given to every kind of receiver, and to a scan as a datagram and as a frame. */
  static final class Datagram implements Target {
    private final Map<Security, Envelope> receivers = new EnumMap<>(Security.class);
    private final List<byte[]> genuine = new ArrayList<>();
    private final List<byte[]> seeds = new ArrayList<>();

    Datagram(Path folder) throws IOException {
      Keys keys = Keys.read(Files.writeString(folder.resolve("keys"), KEYS));
      byte[] sv = FrameTargets.traffic("ehv200", FrameHeader.SV, 1).get(0);
      for (Security security : Security.values()) {
        Envelope envelope = new Envelope(security, keys, 2);
        receivers.put(security, envelope);
        genuine.add(RoutableFrames.sealed(envelope, 1, sv));
        genuine.add(RoutableFrames.sealed(envelope, 2, RoutableFrames.GOOSE));
      }
      seeds.addAll(genuine);
      seeds.add(RoutableFrames.overIpv4(102, genuine.get(0)));
      seeds.add(RoutableFrames.overIpv6(102, genuine.get(1)));
    }

    @Override
    public List<byte[]> seeds() {
      return seeds;
    }

    @Override
    public void take(byte[] input) {
      receivers.forEach((security, receiver) -> open(security, receiver, input));
      Scan scan = new Scan(null, List.of());
      byte[] frame = RoutableFrames.overIpv4(102, input);
      scan.takeRoutable(frame, frame.length, 0);
      scan.takeRoutable(input, input.length, 0);
      scan.streams();
    }

    private void open(Security security, Envelope receiver, byte[] input) {
      boolean good = receiver.open(input.clone(), input.length) == Verdict.GOOD;
      assertThat(receiver.nextElement()).isEqualTo(good);
      for (boolean more = good; more; more = receiver.nextElement()) {
        assertThat(receiver.pduAt() + receiver.pduLength())
            .isBetween(receiver.pduAt() + 2, input.length);
      }
      if (good && security != Security.NONE) {
        assertThat(genuine)
            .as("a forgery was accepted")
            .anyMatch(sent -> Arrays.equals(sent, input));
      }
    }
  }

  record KeyFile(Path folder) implements Target {
    @Override
    public List<byte[]> seeds() {
      return List.of(KEYS.getBytes(UTF_8), KEYS.replace("\n", "\r\n").getBytes(UTF_16));
    }

    @Override
    public void take(byte[] input) throws IOException {
      Path file = Files.write(folder.resolve("keys"), input);
      try {
        RoutableFrames.sealed(
            new Envelope(Security.HMAC, Keys.read(file), 2), 1, RoutableFrames.GOOSE);
      } catch (BadInputException refused) {
        assertThat(String.valueOf(refused.getMessage()).replace(file.toString(), ""))
            .doesNotContainPattern("\\p{XDigit}{8}");
        throw refused;
      }
    }
  }
}
