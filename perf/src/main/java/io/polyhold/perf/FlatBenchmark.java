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
  private final Mover.Vec target = new Mover.Vec(500, 5, 5);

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

  @Benchmark
  public void earlyReturn() {
    packed.replaceAll(mover -> mover.movedIfAbove(1));
  }

  @Benchmark
  public void earlyReturnList() {
    list.replaceAll(mover -> mover.movedIfAbove(1));
  }

  @Benchmark
  public Object findMin() {
    return packed.findMin(mover -> mover.at().squaredDistance(target));
  }

  @Benchmark
  public Object findMinList() {
    Mover nearest = list.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Mover mover : list) {
      double distance = mover.at().squaredDistance(target);
      if (distance < least) {
        least = distance;
        nearest = mover;
      }
    }
    return nearest;
  }
}
