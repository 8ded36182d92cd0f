package org.tripline.scl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An SV or GOOSE control block with its address. Null means that the file does not say.
 *
 * @param reference such as {@code MU1LD/LLN0.MSVCB01}
 * @param id the smvID or goID
 * @param subscribers the IEDs that the block names, and those whose ExtRefs name it or its data
 * @param sampling null for GOOSE
 * @param problems what is wrong in its description, each with its line
 */
public record Block(
    String ied,
    String name,
    String reference,
    String id,
    @Nullable String mac,
    @Nullable Long appId,
    @Nullable Long vlan,
    @Nullable Long confRev,
    List<String> members,
    List<String> subscribers,
    @Nullable Samples sampling,
    List<String> problems) {
  /** The rate is in samples a cycle, or else a second. */
  public record Samples(long rate, boolean perCycle, List<Channel> channels) {}
}
