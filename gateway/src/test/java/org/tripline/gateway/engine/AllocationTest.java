package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.Namespace;
import org.tripline.testing.Programs;

/**
 * The loop allocates nothing but a fault's report. Each case is played once as a warm-up, which
 * loads its classes. It is then played on a new protection, and every byte from the first frame to
 * the last counts.
 */
class AllocationTest {
  /**
   * A request to the optimising compiler makes the asking thread allocate a class's strings, at a
   * time that nobody can foretell. The quick compiler does not, and it removes no allocation
   * either, so zero with it is zero for code at any stage of compilation.
   */
  private static List<String> withTheQuickCompiler(Class<?> main) {
    List<String> words = Cli.javaWords(main);
    words.add(1, "-XX:TieredStopAtLevel=1");
    return words;
  }

  @Test
  void noCaseAllocates() {
    assertThat(Programs.run(withTheQuickCompiler(Meter.class)).lines())
        .isNotEmpty()
        .containsExactlyElementsOf(
            Meter.cases().stream().map(each -> each.getName() + ": 0 bytes").toList());
  }

  /** Here the warm-up is the first two seconds, and the next two count. */
  @Test
  void theLiveLoopAllocatesNothing() {
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");

      assertThat(namespace.run(withTheQuickCompiler(LiveAllocation.class)).strip())
          .isEqualTo("0 bytes, 32000 frames, tagged true");
    }
  }
}
