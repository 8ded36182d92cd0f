package org.tripline.testing;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Several frames, requests or files in one input. A mark between them survives most mutations. */
public final class Pieces {
  private static final String MARK = "\u00fe|\u00fd";

  private Pieces() {}

  public static byte[] join(List<byte[]> pieces) {
    return pieces.stream()
        .map(piece -> new String(piece, StandardCharsets.ISO_8859_1))
        .collect(Collectors.joining(MARK))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Each array is just as long as its piece, so that reading beyond it throws. */
  public static List<byte[]> split(byte[] input) {
    return Arrays.stream(
            new String(input, StandardCharsets.ISO_8859_1).split(Pattern.quote(MARK), -1))
        .map(piece -> piece.getBytes(StandardCharsets.ISO_8859_1))
        .toList();
  }
}
