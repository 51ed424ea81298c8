package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The best case for packing. The records' mutable counterparts are in {@link LoopBenchmark}. */
@State(Scope.Thread)
public class PackedBenchmark {
  @Param("100000")
  public int size;

  private final Classifier<Body> bodies = new PackedClassifier<>();

  @Setup
  public void setUp() {
    Pollution.ofLoops();
    Populations.fill(bodies, size, Body.KINDS);
  }

  @Benchmark
  public void replaceAll() {
    bodies.replaceAll(Body::grown);
  }
}
