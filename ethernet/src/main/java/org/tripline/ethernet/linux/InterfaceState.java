package org.tripline.ethernet.linux;

/** How the interface of a socket's name stands, from best to worst. */
public enum InterfaceState {
  /** The socket is on it, and it is up. */
  UP,
  /** The socket is on it, and will receive once it is up. */
  DOWN,
  /** No interface has the name. */
  GONE,
  /** One has the name, but the socket is not on it. */
  DETACHED
}
