package org.tripline.gateway.settings;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An IP address and a UDP port. Names are not looked up. */
public record Endpoint(InetAddress address, int port) {
  private static final int USUAL_PORT = 102;
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[]+))(?::(\\d{1,5}))?");

  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text);
    boolean fits = parts.matches();
    InetAddress address =
        NetUtil.createInetAddressFromIpAddressString(
            !fits ? text : parts.group(1) != null ? parts.group(1) : parts.group(2));
    int port = fits && parts.group(3) != null ? Integer.parseInt(parts.group(3)) : USUAL_PORT;
    if (address == null || port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is no IP address with a port. Write it like 10.1.0.7:10201 or \"[fd00::7]:10201\".");
    }
    return new Endpoint(address, port);
  }

  public boolean isGroup() {
    return address.isMulticastAddress();
  }

  public InetSocketAddress socketAddress() {
    return new InetSocketAddress(address, port);
  }

  @Override
  public String toString() {
    return NetUtil.toSocketAddressString(NetUtil.toAddressString(address), port);
  }
}
