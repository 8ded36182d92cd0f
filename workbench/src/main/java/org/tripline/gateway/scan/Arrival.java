package org.tripline.gateway.scan;

import org.tripline.ethernet.capture.CapturedFrame;

/**
 * When and how a frame was heard.
 *
 * @param number from 1, among frames of every kind, as Wireshark counts them
 * @param timed false if the capture has no time for it
 * @param addressed false if the capture did not keep its destination
 */
record Arrival(long number, long epochNanos, boolean timed, boolean addressed) {
  static Arrival of(CapturedFrame frame) {
    return new Arrival(frame.number(), frame.epochNanos(), frame.timed(), frame.addressed());
  }
}
