package io.polyhold.perf;

import io.polyhold.api.ClassifiedView;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Counts the collisions among some shapes. */
@State(Scope.Thread)
public class PairBenchmark {
  /** The number of pairs, by which the times are divided. */
  @Param("1999000")
  public int size;

  @Param({"JDK", "PACKED"})
  public Holder holder = Holder.JDK;

  private Collection<Collider> shapes = List.of();
  private int hits;

  @Setup
  public void setUp() {
    List<BiConsumer<Collider, Collider>> others =
        List.of((a, b) -> hits++, (a, b) -> hits += b.hits(a) ? 1 : 0, (a, b) -> hits--);
    for (int count : List.of(8, 40)) {
      Collection<Collider> few = holder.of(Collider.shuffled(count));
      for (int round = 0; round < 2_000 && few instanceof ClassifiedView<Collider> view; round++) {
        others.forEach(view::forEachPair);
      }
    }
    shapes = holder.of(Collider.shuffled((int) Math.ceil(Math.sqrt(2.0 * size))));
  }

  private void collide(Collider first, Collider second) {
    if (first.hits(second)) {
      hits++;
    }
  }

  @Benchmark
  public int forEachPair() {
    ((ClassifiedView<Collider>) shapes).forEachPair(this::collide);
    return hits;
  }

  @Benchmark
  public int nestedLoops() {
    List<Collider> list = (List<Collider>) shapes;
    for (int i = 0; i < list.size(); i++) {
      for (int j = i + 1; j < list.size(); j++) {
        collide(list.get(i), list.get(j));
      }
    }
    return hits;
  }
}
