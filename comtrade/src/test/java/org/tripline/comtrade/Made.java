package org.tripline.comtrade;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The files of a record with one current, of 100 samples at 1000 a second. */
final class Made {
  static final int SAMPLES = 100;
  static final String CFG =
      """
      Yard,R1,1999
      1,1A,0D
      1,IA,A,,A,1,0,0,-32767,32767,1,1,P
      50
      1
      1000,100
      03/04/2021,10:11:12.000000
      03/04/2021,10:11:12.020000
      ASCII
      1
      """;

  private Made() {}

  static double[] sine(double peak) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(n -> Math.rint(peak * Math.sin(0.1 + n * Math.PI / 10)))
        .toArray();
  }

  static String text(double[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(n -> (n + 1) + "," + 1000 * n + "," + values[n] + "\n")
        .collect(Collectors.joining());
  }

  /** Each row ends in the extra bytes. */
  static byte[] binary(String format, double[] values, byte... extra) {
    int rowBytes = (format.equals("BINARY") ? 10 : 12) + extra.length;
    ByteBuffer data = ByteBuffer.allocate(values.length * rowBytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < values.length; n++) {
      data.putInt(n + 1).putInt(1000 * n);
      switch (format) {
        case "BINARY" -> data.putShort((short) (int) values[n]);
        case "BINARY32" -> data.putInt((int) values[n]);
        default -> data.putFloat((float) values[n]);
      }
      data.put(extra);
    }
    return data.array();
  }
}
