package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A loop over scattered plain objects that have parts and refer to each other. */
@State(Scope.Thread)
public class CompactBenchmark {
  static final class Position {
    int x;
  }

  abstract static class Unit {
    final Position position = new Position();
    int speed = 1;
    @Nullable Unit target;

    abstract void move();
  }

  static final class Unit0 extends Unit {
    @Override
    void move() {
      position.x += speed + 0;
    }
  }

  static final class Unit1 extends Unit {
    @Override
    void move() {
      position.x += speed + 1;
    }
  }

  static final class Unit2 extends Unit {
    @Override
    void move() {
      position.x += speed + 2;
    }
  }

  static final class Unit3 extends Unit {
    @Override
    void move() {
      position.x += speed + 3;
    }
  }

  private static final List<Supplier<Unit>> KINDS =
      List.of(Unit0::new, Unit1::new, Unit2::new, Unit3::new);

  @Param("100000")
  public int size;

  /** How many collections run after compacting, each of which may move the young copies. */
  @Param("0")
  public int collections;

  private final Classifier<Unit> compacted = new ArrayClassifier<>(TypeHandlers.deep());
  private List<Unit> list = List.of();

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    Random random = new Random(42);
    list =
        Layout.SCATTERED.arrange(
            size, index -> KINDS.get(random.nextInt(KINDS.size())).get(), units -> units);
    list.forEach(unit -> unit.target = list.get(random.nextInt(size)));
    compacted.addAll(list);
    compacted.compact();
    Heap.churn(collections);
  }

  @Benchmark
  public void classifier() {
    compacted.forEach(Unit::move);
  }

  @Benchmark
  public void arrayList() {
    list.forEach(Unit::move);
  }
}
