package org.tripline.gateway.access;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;

/** An address, or a range of them such as 10.1.0.0/16. Names are not looked up. */
public record Subnet(InetAddress address, int prefixBits) {
  public static Subnet parse(String text) {
    String[] parts = text.split("/", 2);
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    int bits = address == null ? 0 : 8 * address.getAddress().length;
    if (address == null
        || (parts.length == 2
            && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > bits))) {
      throw new IllegalArgumentException(
          "'" + text + "' is no IP address or subnet. Write it like 10.1.0.7 or 10.1.0.0/16.");
    }
    return new Subnet(address, parts.length == 2 ? Integer.parseInt(parts[1]) : bits);
  }

  public boolean contains(InetAddress other) {
    int bytes = address.getAddress().length;
    return other.getAddress().length == bytes
        && new BigInteger(1, address.getAddress())
                .xor(new BigInteger(1, other.getAddress()))
                .bitLength()
            <= 8 * bytes - prefixBits;
  }

  public boolean isOneAddress() {
    return prefixBits == 8 * address.getAddress().length;
  }

  @Override
  public String toString() {
    return NetUtil.toAddressString(address) + (isOneAddress() ? "" : "/" + prefixBits);
  }
}
