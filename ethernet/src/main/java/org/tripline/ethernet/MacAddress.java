package org.tripline.ethernet;

import java.util.HexFormat;

/** A 48-bit Ethernet address. */
public record MacAddress(long bits) {
  public static MacAddress parse(String text) {
    if (!text.matches("\\p{XDigit}{2}([-:]\\p{XDigit}{2}){5}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a MAC address. Write it like 01-0C-CD-04-00-01.");
    }
    return new MacAddress(Long.parseLong(text.replaceAll("[-:]", ""), 16));
  }

  public boolean isMulticast() {
    return (bits >>> 40 & 1) != 0;
  }

  public byte[] bytes() {
    byte[] bytes = new byte[6];
    BigEndian.put(bytes, 0, 6, bits);
    return bytes;
  }

  @Override
  public String toString() {
    return HexFormat.ofDelimiter("-").withUpperCase().formatHex(bytes());
  }
}
