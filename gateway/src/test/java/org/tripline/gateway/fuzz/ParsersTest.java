package org.tripline.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.input.BadInputException;
import org.tripline.testing.Target;

/** A quick pass over the fuzzer's targets, with seeded mutation in place of Jazzer. */
class ParsersTest {
  private static final int MUTANTS = 400;

  private static final List<String> AWKWARD =
      List.of("-1", "0", "2147483648", "1e999", "NaN", "null", "\n", ",", "[", "{", "\"", "\0");

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void takesItsSeedsAndAtWorstRefusesTheirMutants(Parser parser, @TempDir Path folder)
      throws Exception {
    try (Target target = parser.open(folder)) {
      List<byte[]> seeds = target.seeds();
      for (byte[] seed : seeds) {
        target.take(seed);
      }
      Random random = new Random(1);
      for (int i = 0; i < MUTANTS; i++) {
        byte[] input = mutate(seeds.get(i % seeds.size()), random);
        assertThatCode(
                () -> {
                  try {
                    target.take(input);
                  } catch (BadInputException refused) {
                    assertThat(refused).message().isNotBlank();
                  }
                })
            .as(() -> HexFormat.of().formatHex(input))
            .doesNotThrowAnyException();
      }
    }
  }

  private static byte[] mutate(byte[] seed, Random random) {
    StringBuilder bytes = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && !bytes.isEmpty(); left--) {
      int from = random.nextInt(bytes.length());
      int to = Math.min(bytes.length(), from + 1 + random.nextInt(8));
      switch (random.nextInt(8)) {
        case 0 -> bytes.setLength(from);
        case 1 -> bytes.delete(from, to);
        case 2 -> bytes.insert(from, bytes.substring(from, to));
        case 3 -> bytes.replace(from, to, AWKWARD.get(random.nextInt(AWKWARD.size())));
        case 4, 5 -> bytes.setCharAt(from, (char) random.nextInt(256));
        default -> bytes.setCharAt(from, (char) (bytes.charAt(from) ^ 1 << random.nextInt(8)));
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
