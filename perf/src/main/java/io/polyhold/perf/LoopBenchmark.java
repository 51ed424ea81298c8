package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The classifier's loops beside the other ways to hold mixed objects. */
@State(Scope.Thread)
public class LoopBenchmark {
  @Param({"1000", "100000"})
  public int size;

  /** One, eight shuffled evenly, or more with skewed shares. */
  @Param("8")
  public int classes;

  @Param("false")
  public boolean compacted;

  private List<Shape> list = List.of();
  private List<Shape> sorted = List.of();
  private FastList<Shape> fastList = new FastList<>();
  private Map<Class<?>, List<Shape>> byClass = Map.of();
  private HandArrays arrays = new HandArrays(List.of());
  private final Classifier<Shape> classifier = new ArrayClassifier<>();

  @Setup
  public void setUp() {
    Pollution.ofLoops();
    list =
        classes > Populations.KINDS.size()
            ? Populations.skewed(size, classes)
            : Populations.shuffled(size, Populations.KINDS, random -> random.nextInt(classes));
    classifier.addAll(list);
    sorted = new ArrayList<>(classifier);
    fastList = FastList.newList(list);
    byClass = list.stream().collect(Collectors.groupingBy(Object::getClass));
    arrays = new HandArrays(list);
    if (compacted) {
      classifier.compact();
    }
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
    for (Shape shape : sorted) {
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
}
