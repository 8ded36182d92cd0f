package org.tripline.ethernet.routable;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.testing.CaptureFile.hex;
import static org.tripline.testing.CaptureFile.join;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.BigEndian;

class EnvelopeTest {
  private static final Key OLD = key(0xA1B2C3D4L, 1000, 1);
  private static final Key NEW = key(7, 5000, 2);
  private static final Keys KEYS = new Keys(List.of(OLD));
  private static final byte[] PDU = hex("6103 800141");
  private static final String IV = "0c 000000000002 000000000003";

  private static Key key(long id, long fromEpochSeconds, int seed) {
    byte[] secret = new byte[32];
    new Random(seed).nextBytes(secret);
    return new Key(id, Instant.ofEpochSecond(fromEpochSeconds), secret);
  }

  private static byte[] sealed(Envelope sender, long epochSeconds) {
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    return Arrays.copyOf(
        datagram,
        sender.seal(datagram, 1, 2, 3, epochSeconds, false, true, 0x1234, PDU, 0, PDU.length));
  }

  private static byte[] sealed(Security security) {
    return sealed(new Envelope(security, KEYS, 2), 2000);
  }

  private static Verdict open(Security security, Keys keys, byte[] datagram) {
    return new Envelope(security, keys, 2).open(datagram.clone(), datagram.length);
  }

  private static byte[] signed(byte[] text, int from) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(OLD.secret(), "HmacSHA256"));
    return join(text, hex("8520"), mac.doFinal(Arrays.copyOfRange(text, from, text.length)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void signsAsTheJdksMacDoes(int from) throws GeneralSecurityException {
    byte[] text =
        hex(
            "0140 a123 8021 0000004e 00000001 0002 000003e8 ffff a1b2c3d4"
                + IV
                + "0000000b 81 01 1234 0005 6103800141");
    assertThat(sealed(new Envelope(Security.HMAC, KEYS, from), 2000)).isEqualTo(signed(text, from));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aPlainCipherDecryptsIt(int from) throws GeneralSecurityException {
    byte[] datagram = sealed(new Envelope(Security.GCM, KEYS, from), 2000);
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        Cipher.DECRYPT_MODE,
        new SecretKeySpec(OLD.secret(), "AES"),
        new GCMParameterSpec(128, datagram, 27, 12));
    cipher.updateAAD(datagram, from, 43 - from);
    assertThat(datagram).hasSize(72);
    assertThat(Arrays.copyOfRange(datagram, 54, 56)).isEqualTo(hex("8510"));
    assertThat(
            cipher.doFinal(
                join(Arrays.copyOfRange(datagram, 43, 54), Arrays.copyOfRange(datagram, 56, 72))))
        .isEqualTo(join(hex("81 01 1234 0005"), PDU));
  }

  @ParameterizedTest
  @CsvSource({
    "0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b, Hi There, b0344c61d8db38535ca8afceaf0bf12b881dc200c9833da726e9376c2e32cff7",
    "4a656665, what do ya want for nothing?, 5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"
  })
  void meetsRfc4231(String key, String text, String mac) {
    byte[] bytes = Arrays.copyOf(text.getBytes(US_ASCII), text.length() + 34);
    new HmacSeal(hex(key), 0).close(bytes, text.length());
    assertThat(bytes).endsWith(hex(mac));
  }

  @Property(seed = "1", tries = 300, edgeCases = EdgeCasesMode.NONE)
  void whatIsSealedIsOpened(
      @ForAll Security security,
      @ForAll @IntRange(min = 4, max = 1389) int size,
      @ForAll @LongRange(max = (1L << 48) - 1) long session,
      @ForAll @LongRange(max = (1L << 48) - 1) long tick,
      @ForAll @IntRange(max = 0xFFFF) int appId,
      @ForAll boolean sv,
      @ForAll boolean simulated) {
    byte[] pdu = new byte[1 + size];
    new Random(tick).nextBytes(pdu);
    BigEndian.put(pdu, 1, 4, (sv ? 0x6082_0000 : 0x6182_0000) + size - 4);
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    Envelope envelope = new Envelope(security, KEYS, 2);
    int length =
        envelope.seal(datagram, tick, session, tick, 0, sv, simulated, appId, pdu, 1, size);

    assertThat(envelope.open(datagram, length)).isEqualTo(Verdict.GOOD);
    assertThat(List.of(envelope.number(), envelope.session(), envelope.tick()))
        .containsExactly(tick & 0xFFFF_FFFFL, session, tick);
    assertThat(envelope.nextElement()).isTrue();
    assertThat(List.of(envelope.isSv(), envelope.simulated())).containsExactly(sv, simulated);
    assertThat(envelope.appId()).isEqualTo(appId);
    assertThat(
            Arrays.copyOfRange(datagram, envelope.pduAt(), envelope.pduAt() + envelope.pduLength()))
        .isEqualTo(Arrays.copyOfRange(pdu, 1, pdu.length));
    assertThat(envelope.nextElement()).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"HMAC", "GCM"})
  void noChangedBitAndNoOtherLengthPasses(Security security) {
    byte[] good = sealed(security);
    Envelope receiver = new Envelope(security, KEYS, 2);
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] bad = good.clone();
      bad[bit / 8] = (byte) (bad[bit / 8] ^ 1 << bit % 8);
      assertThat(receiver.open(good.clone(), good.length)).isEqualTo(Verdict.GOOD);
      assertThat(receiver.open(bad, bad.length)).as("bit %d", bit).isNotEqualTo(Verdict.GOOD);
      assertThat(receiver.nextElement()).isFalse();
    }
    for (int length = 0; length < good.length + 4; length++) {
      assertThat(receiver.open(Arrays.copyOf(good, length), length) == Verdict.GOOD)
          .isEqualTo(length == good.length);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NONE, HMAC, UNSIGNED",
    "NONE, GCM, UNSIGNED",
    "GCM, HMAC, BAD_MAC",
    "HMAC, GCM, BAD_MAC",
    "HMAC, NONE, UNKNOWN_KEY",
    "GCM, NONE, UNKNOWN_KEY"
  })
  void takesNoOtherAlgorithm(Security sender, Security receiver, Verdict verdict) {
    assertThat(open(receiver, KEYS, sealed(sender))).isEqualTo(verdict);
  }

  @ParameterizedTest
  @EnumSource(names = {"HMAC", "GCM"})
  void tellsAnUnknownKeyFromAWrongOne(Security security) {
    assertThat(open(security, new Keys(List.of(NEW)), sealed(security)))
        .isEqualTo(Verdict.UNKNOWN_KEY);
    assertThat(open(security, new Keys(List.of(key(OLD.id(), 1000, 3))), sealed(security)))
        .isEqualTo(Verdict.BAD_MAC);
  }

  @Test
  void nothingCanBeSlippedInBeforeGcmsTag() {
    byte[] good = sealed(Security.GCM);
    byte[] padded = join(Arrays.copyOf(good, 54), hex("af01 00"), Arrays.copyOfRange(good, 54, 72));
    assertThat(open(Security.GCM, KEYS, padded)).isEqualTo(Verdict.BAD_MAC);
  }

  @Test
  void aShortenedMacIsRefusedThoughItsOctetsAreRight() {
    byte[] datagram = Arrays.copyOf(sealed(Security.HMAC), 72);
    datagram[55] = 16;
    assertThat(open(Security.HMAC, KEYS, datagram)).isEqualTo(Verdict.BAD_MAC);
  }

  @Test
  void readsWrongLengthsPaddingSeveralElementsAndNoIv() throws GeneralSecurityException {
    byte[] datagram =
        signed(
            hex(
                "0140 a1ff 80ff ffffffff 00000009 0002 00000000 0000 a1b2c3d4 00 00000011"
                    + "81 00 0001 ffff 610141 82 01 4001 0000 6000 af02 0000"),
            2);
    Envelope receiver = new Envelope(Security.HMAC, KEYS, 2);
    assertThat(receiver.open(datagram, datagram.length)).isEqualTo(Verdict.GOOD);
    assertThat(List.of(receiver.number(), receiver.session(), receiver.tick()))
        .containsExactly(9L, -1L, -1L);
    assertThat(receiver.nextElement() && !receiver.isSv() && receiver.pduLength() == 3).isTrue();
    assertThat(receiver.nextElement() && receiver.isSv() && receiver.appId() == 0x4001).isTrue();
    assertThat(receiver.nextElement()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0001, 00000009 81 00 0001 0003 610141",
    "0003, 00000009 81 00 0001 0003 610141",
    "0002, 00000009 81 00 0001 0003 610241",
    "0002, 00000009 82 00 0001 0003 610141",
    "0002, 0000000a 81 00 0001 0003 610141 00",
    "0002, 80000009 81 00 0001 0003 610141"
  })
  void aRightMacDoesNotExcuseAWrongLayout(String version, String payload)
      throws GeneralSecurityException {
    byte[] text =
        hex("0140 a123 8021 00000000 00000001" + version + "00000000 0000 a1b2c3d4" + IV + payload);
    assertThat(open(Security.HMAC, KEYS, signed(text, 2))).isEqualTo(Verdict.MALFORMED);
  }

  @ParameterizedTest
  @CsvSource({
    "0, a1b2c3d4, 1000, 84",
    "4940, a1b2c3d4, 1000, 1",
    "4999, a1b2c3d4, 1000, 1",
    "5000, 00000007, 5000, -1",
    "-9000000, a1b2c3d4, 1000, 32767"
  })
  void rollsOverByTheSendersClockAlone(long now, String id, int keyTime, short minutesToNext) {
    Keys both = new Keys(List.of(NEW, OLD));
    Envelope sender = new Envelope(Security.HMAC, both, 2);
    byte[] datagram = sealed(sender, now);
    assertThat(Key.idText(sender.sendingKeyId())).isEqualTo(id);
    assertThat(BigEndian.int32(datagram, 16)).isEqualTo(keyTime);
    assertThat((short) BigEndian.uint16(datagram, 20)).isEqualTo(minutesToNext);
    assertThat(open(Security.HMAC, both, datagram)).isEqualTo(Verdict.GOOD);
  }

  @ParameterizedTest
  @EnumSource
  void theLargestPduFits(Security security) {
    byte[] pdu = Arrays.copyOf(hex("6082 0569"), Envelope.LARGEST_PDU_BYTES);
    byte[] datagram = new byte[Envelope.LARGEST_BYTES];
    Envelope envelope = new Envelope(security, KEYS, 2);
    int length = envelope.seal(datagram, 1, 2, 3, 4, true, false, 5, pdu, 0, pdu.length);
    assertThat(envelope.open(datagram, length)).isEqualTo(Verdict.GOOD);
  }

  @Test
  void gcmNeverSealsTwiceRunningWithOneIv() {
    Envelope sender = new Envelope(Security.GCM, KEYS, 2);
    sealed(sender, 0);
    assertThatThrownBy(() -> sealed(sender, 0)).isInstanceOf(IllegalStateException.class);
  }
}
