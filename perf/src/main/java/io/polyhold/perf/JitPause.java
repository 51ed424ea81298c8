package io.polyhold.perf;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/**
 * Lets the JIT finish its backlog after each warm-up iteration. A warm-up of a fixed length would
 * be wasteful on a fast machine, or else too short on a slow one.
 */
public final class JitPause implements InternalProfiler {
  /** Linux counts a process's time in steps of 10 ms. */
  private static final Duration STEP = Duration.ofMillis(30);

  private static final int MAX_STEPS = 200;

  @Override
  public String getDescription() {
    return "Waits after each warm-up iteration until the JVM is idle";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (iteration.getType() == IterationType.WARMUP) {
      awaitIdleness();
    }
    return List.of();
  }

  private static void awaitIdleness() {
    for (int step = 0; step < MAX_STEPS; step++) {
      Duration before = processorTime();
      LockSupport.parkNanos(STEP.toNanos());
      if (processorTime().equals(before)) {
        return;
      }
    }
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }
}
