package org.tripline.gateway.station;

/** Something that runs until it is closed: a server, or a listener's registration. */
public interface Service extends AutoCloseable {
  @Override
  void close();
}
