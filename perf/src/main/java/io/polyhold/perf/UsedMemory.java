package io.polyhold.perf;

import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Lets work that allocates run in memory that has been used before, as it does in a program that
 * has been up for a while. The default heap grows for many seconds, and the first touch of a page
 * can cost ten times the work on it.
 */
public final class UsedMemory implements InternalProfiler {
  private long touched;

  @Override
  public String getDescription() {
    return "Touches what the heap has grown by, before each iteration";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    while (Heap.edenSize() > touched + touched / 16) {
      touched = Heap.edenSize();
      Heap.churn(1);
    }
  }

  @Override
  public List<Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of();
  }
}
