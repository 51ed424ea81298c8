package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Records within records, packed or in a list. */
@State(Scope.Thread)
public class FlatBenchmark {
  @Param("100000")
  public int size;

  private final List<Mover> list = new ArrayList<>();
  private final Classifier<Mover> packed = new PackedClassifier<>();

  @Setup
  public void setUp() {
    Pollution.ofEvents();
    Populations.fill(list, size, Mover.KINDS);
    Populations.fill(packed, size, Mover.KINDS);
  }

  @Benchmark
  public void replaceAll() {
    packed.replaceAll(mover -> mover.moved(0.01));
  }

  @Benchmark
  public void replaceAllList() {
    list.replaceAll(mover -> mover.moved(0.01));
  }
}
