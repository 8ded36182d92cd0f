package org.tripline.ethernet.capture;

/**
 * An SV or GOOSE frame from a capture.
 *
 * @param number from 1, among frames of every kind, as Wireshark counts them
 * @param bytes the whole frame without any FCS, which the receiver may keep or change
 * @param timed false if the capture has no time for it, and gives the last that it had
 * @param addressed false if the capture did not keep the destination, which is then zeros
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared
public record CapturedFrame(
    long number, byte[] bytes, long epochNanos, boolean timed, boolean addressed) {}
