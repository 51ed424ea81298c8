package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The classifier's loops beside the other ways to hold mixed objects. */
@State(Scope.Thread)
public class LoopBenchmark {
  @Param({"1000", "100000"})
  public int size;

  /** One, eight shuffled evenly, or more with skewed shares. */
  @Param("8")
  public int classes;

  @Param("BUILT")
  public Layout layout = Layout.BUILT;

  private List<Shape> list = List.of();
  private FastList<Shape> fastList = new FastList<>();
  private Map<Class<?>, List<Shape>> byClass = Map.of();
  private HandArrays arrays = new HandArrays(List.of());
  private Classifier<Shape> classifier = new ArrayClassifier<>();

  /**
   * Builds only the container that is measured, since a collector's order follows what holds it.
   */
  @Setup
  public void setUp(BenchmarkParams run) {
    Pollution.ofLoops();
    switch (run.getBenchmark().replaceFirst(".*\\.", "")) {
      case "arrayList", "sumArrayList", "heavyArrayList", "add", "addArrayList", "addMapOfLists" ->
          list = arrange(shapes -> shapes);
      case "sortedList" -> list = arrange(shapes -> new ArrayList<>(new ArrayClassifier<>(shapes)));
      case "fastList" -> fastList = arrange(FastList::newList);
      case "mapOfLists" ->
          byClass =
              arrange(shapes -> shapes.stream().collect(Collectors.groupingBy(Object::getClass)));
      case "handArrays", "sumHandArrays" -> arrays = arrange(HandArrays::new);
      case "forEachCompacted" -> {
        classifier = arrange(ArrayClassifier::new);
        classifier.compact();
      }
      default -> classifier = arrange(ArrayClassifier::new);
    }
  }

  private <C> C arrange(Function<List<Shape>, C> container) {
    return layout.arrange(size, Populations.shapes(classes), container);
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
  public void forEachUnordered() {
    classifier.forEachUnordered(Shape::grow);
  }

  @Benchmark
  public void arrayList() {
    for (Shape shape : list) {
      shape.grow();
    }
  }

  @Benchmark
  public void sortedList() {
    for (Shape shape : list) {
      shape.grow();
    }
  }

  @Benchmark
  public void fastList() {
    fastList.each(Shape::grow);
  }

  @Benchmark
  public void mapOfLists() {
    for (List<Shape> group : byClass.values()) {
      for (Shape shape : group) {
        shape.grow();
      }
    }
  }

  @Benchmark
  public void handArrays() {
    arrays.grow();
  }

  @Benchmark
  public long sumOfLong() {
    return classifier.sumOfLong(Shape::weight);
  }

  @Benchmark
  public long sumArrayList() {
    long sum = 0;
    for (Shape shape : list) {
      sum += shape.weight();
    }
    return sum;
  }

  @Benchmark
  public long sumHandArrays() {
    return arrays.weigh();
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

  @Benchmark
  public void heavyParallel() {
    classifier.parallelForEach(LoopBenchmark::heavy);
  }

  @Benchmark
  public Collection<Shape> add() {
    Classifier<Shape> target = new ArrayClassifier<>();
    for (Shape shape : list) {
      target.add(shape);
    }
    return target;
  }

  @Benchmark
  public Collection<Shape> addArrayList() {
    List<Shape> target = new ArrayList<>();
    for (Shape shape : list) {
      target.add(shape);
    }
    return target;
  }

  @Benchmark
  public Object addMapOfLists() {
    Map<Class<?>, List<Shape>> target = new IdentityHashMap<>();
    for (Shape shape : list) {
      target.computeIfAbsent(shape.getClass(), type -> new ArrayList<>()).add(shape);
    }
    return target;
  }
}
