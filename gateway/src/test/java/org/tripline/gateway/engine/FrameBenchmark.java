package org.tripline.gateway.engine;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tripline.sv.SvFrame;
import org.tripline.testset.transients.LineSystem;

/** The time for one frame, from its bytes to the decision, beside that of decoding it alone. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class FrameBenchmark {
  private final SteadyFrames steady = new SteadyFrames(LineSystem.Preset.EHV200);
  private final SvFrame view = new SvFrame();
  private int next;

  @Benchmark
  public void frameToDecision() {
    steady.step();
  }

  @Benchmark
  public int decodeOnly() {
    byte[] frame = steady.frames[next];
    next = (next + 1) % steady.frames.length;
    return view.wrap(frame, frame.length) && view.nextAsdu() ? view.value(0) : 0;
  }
}
