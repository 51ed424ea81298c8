package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.ClassifiedView;
import io.polyhold.classifier.ClassifiedArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Loops over mutable objects of shuffled classes. A method that a plain list lacks has a peer here,
 * which is the {@code for} loop that people write instead.
 */
@State(Scope.Thread)
public class ListBenchmark {
  @Param("100000")
  public int size;

  @Param("8")
  public int classes;

  @Param({"JDK", "CLASSIFIED_LIST"})
  public Holder holder = Holder.JDK;

  private List<Shape> all = List.of();
  private Collection<Shape> elements = List.of();
  private @Nullable ClassifiedView<Shape> view;

  /** The same elements, except that one in a hundred is {@link Rare}. */
  private Collection<Shape> withRare = List.of();

  private static final class Rare extends Shape {
    @Override
    public void grow() {}

    @Override
    public long weight() {
      return size;
    }

    @Override
    public Shape copy() {
      return new Rare().with(size, step);
    }
  }

  @Setup
  public void setUp() {
    ListPollution.run();
    Random random = new Random(7);
    all = Layout.BUILT.arrange(size, Populations.shapes(classes), list -> list);
    elements = holder.of(all);
    view = elements instanceof ClassifiedView<Shape> classified ? classified : null;
    IntFunction<Shape> shapes = Populations.shapes(classes);
    withRare =
        Layout.BUILT.arrange(
            size, i -> random.nextInt(100) == 0 ? new Rare() : shapes.apply(i), holder::of);
  }

  private ClassifiedView<Shape> view() {
    return requireNonNull(view);
  }

  /** It is also the peer of {@code sumOfLong}. */
  @Benchmark
  public long forLoop() {
    long sum = 0;
    for (Shape shape : elements) {
      sum += shape.weight();
    }
    return sum;
  }

  @Benchmark
  public long sumOfLong() {
    return view().sumOfLong(Shape::weight);
  }

  private int countByLoop() {
    int count = 0;
    for (Shape shape : elements) {
      if (shape.weight() > 100) {
        count++;
      }
    }
    return count;
  }

  private int count() {
    return view().count(shape -> shape.weight() > 100);
  }

  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  public Collection<Shape> add() {
    Collection<Shape> target =
        holder == Holder.JDK ? new ArrayList<>() : new ClassifiedArrayList<>();
    for (Shape shape : all) {
      target.add(shape);
    }
    return target;
  }

  /** Makes, fills and reads a list that is then dropped, as a method's result often is. */
  @Benchmark
  public long shortLived() {
    long sum = 0;
    for (Shape shape : add()) {
      sum += shape.weight();
    }
    return sum;
  }

  @Benchmark
  public void forEach() {
    elements.forEach(Shape::grow);
  }

  @Benchmark
  public @Nullable Shape findMinByLoop() {
    Shape best = null;
    double least = Double.POSITIVE_INFINITY;
    for (Shape shape : elements) {
      double value = shape.weight() * 0.1;
      if (value < least) {
        least = value;
        best = shape;
      }
    }
    return best;
  }

  @Benchmark
  public Shape findMin() {
    return view().findMin(shape -> shape.weight() * 0.1).orElseThrow();
  }

  @Benchmark
  public long allOfByLoop() {
    long sum = 0;
    for (Shape shape : withRare) {
      if (shape instanceof Rare rare) {
        sum += rare.weight();
      }
    }
    return sum;
  }

  @Benchmark
  public long allOf() {
    long sum = 0;
    for (Rare rare : ((ClassifiedView<Shape>) withRare).allOf(Rare.class)) {
      sum += rare.weight();
    }
    return sum;
  }

  /** Removes 1% of the elements, from all over the list, and appends as many. */
  @State(Scope.Thread)
  public static class Ticks {
    private final Random random = new Random(11);
    private IntFunction<Shape> shapes = Populations.shapes(1);
    private int tick;

    @Setup
    public void setUp(ListBenchmark benchmark) {
      shapes = Populations.shapes(benchmark.classes);
      benchmark.all.forEach(shape -> shape.size = random.nextInt(100));
    }

    void turnOver(Collection<Shape> elements) {
      int size = elements.size();
      int due = tick++ % 100;
      elements.removeIf(shape -> (shape.weight() - shape.step) % 100 == due);
      while (elements.size() < size) {
        elements.add(shapes.apply(random.nextInt(100)));
      }
    }
  }

  @Benchmark
  public double tickByLoop(Ticks ticks) {
    ticks.turnOver(elements);
    return forLoop() + countByLoop() + requireNonNull(findMinByLoop()).size;
  }

  @Benchmark
  public double tick(Ticks ticks) {
    ticks.turnOver(elements);
    return sumOfLong() + count() + findMin().size;
  }
}
