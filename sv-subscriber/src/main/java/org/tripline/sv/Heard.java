package org.tripline.sv;

import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;

/**
 * What a stream's frames said of it.
 *
 * @param svId null if it is the one that is set
 * @param samplesPerSecond 0 until its count has been seen to start again
 * @param gmIdentity 0 if the frames name no grandmaster
 */
public record Heard(
    @Nullable String svId,
    MacAddress mac,
    MacAddress source,
    int appId,
    long confRev,
    int channels,
    int samplesPerSecond,
    int smpSynch,
    long gmIdentity) {}
