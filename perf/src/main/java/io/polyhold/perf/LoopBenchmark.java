package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The classifier's loops beside the other ways to hold mixed objects. */
@State(Scope.Thread)
public class LoopBenchmark {
  @Param("100000")
  public int size;

  @Param("BUILT")
  public Layout layout = Layout.BUILT;

  private List<Shape> list = List.of();
  private Classifier<Shape> classifier = new ArrayClassifier<>();

  /**
   * Builds only the container that is measured, since a collector's order follows what holds it.
   */
  @Setup
  public void setUp(BenchmarkParams run) {
    Pollution.ofLoops();
    switch (run.getBenchmark().replaceFirst(".*\\.", "")) {
      case "arrayList", "heavyArrayList" -> list = arrange(shapes -> shapes);
      case "forEachCompacted" -> {
        classifier = arrange(ArrayClassifier::new);
        classifier.compact();
      }
      default -> classifier = arrange(ArrayClassifier::new);
    }
  }

  private <C> C arrange(Function<List<Shape>, C> container) {
    return layout.arrange(size, Populations.shapes(Populations.KINDS.size()), container);
  }

  @Benchmark
  public void forEachCompacted() {
    classifier.forEach(Shape::grow);
  }

  @Benchmark
  public void forEach() {
    classifier.forEach(Shape::grow);
  }

  @Benchmark
  public void arrayList() {
    for (Shape shape : list) {
      shape.grow();
    }
  }

  /** A chain of dependent arithmetic, beside which a call costs little. */
  private static void heavy(Shape shape) {
    long state = shape.weight();
    for (int i = 0; i < 200; i++) {
      state = (state ^ (state >>> 29)) * 0x9E3779B97F4A7C15L;
    }
    shape.size = (int) state;
  }

  @Benchmark
  public void heavyArrayList() {
    for (Shape shape : list) {
      heavy(shape);
    }
  }

  @Benchmark
  public void heavyForEach() {
    classifier.forEach(LoopBenchmark::heavy);
  }
}
