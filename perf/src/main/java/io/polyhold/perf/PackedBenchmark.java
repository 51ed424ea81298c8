package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.PackedClassifier;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Packed records beside lists and hand-written columns. The list of the small records' mutable
 * counterparts is in {@link LoopBenchmark}.
 */
@State(Scope.Thread)
public class PackedBenchmark {
  @Param("100000")
  public int size;

  private final Object[] kept = new Object[1024];
  private int visits;
  private long total;

  @Setup
  public void setUp() {
    Pollution.ofLoops();
  }

  /** Small records in columns. */
  @State(Scope.Thread)
  public static class Packed {
    final Classifier<Body> bodies = new PackedClassifier<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(bodies, benchmark.size, Body.KINDS);
    }
  }

  /** The same records in a list. */
  @State(Scope.Thread)
  public static class Listed {
    final List<Body> bodies = new ArrayList<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(bodies, benchmark.size, Body.KINDS);
    }
  }

  /** What one would write by hand: two arrays per class. */
  @State(Scope.Thread)
  public static class ByHand {
    int[][] sizes = {};
    int[][] steps = {};

    @Setup
    public void fill(PackedBenchmark benchmark) {
      int kinds = Body.KINDS.size();
      sizes = new int[kinds][benchmark.size / kinds];
      steps = new int[kinds][benchmark.size / kinds];
    }
  }

  @Benchmark
  public void replaceAll(Packed packed) {
    packed.bodies.replaceAll(Body::grown);
  }

  @Benchmark
  public void replaceAllByHand(ByHand hand) {
    for (int kind = 0; kind < hand.sizes.length; kind++) {
      grow(hand.sizes[kind], hand.steps[kind], kind + 1);
    }
  }

  private static void grow(int[] sizes, int[] steps, int extra) {
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] += steps[i] + extra;
    }
  }

  @Benchmark
  public long sumOfLong(Packed packed) {
    return packed.bodies.sumOfLong(Body::weight);
  }

  @Benchmark
  public long sumByHand(ByHand hand) {
    long sum = 0;
    for (int kind = 0; kind < hand.sizes.length; kind++) {
      sum += weigh(hand.sizes[kind], hand.steps[kind], kind + 1);
    }
    return sum;
  }

  private static long weigh(int[] sizes, int[] steps, long extra) {
    long sum = 0;
    for (int i = 0; i < sizes.length; i++) {
      sum += sizes[i] + steps[i] + extra;
    }
    return sum;
  }

  @Benchmark
  public Object copy(Packed packed) {
    return packed.bodies.copy();
  }

  @Benchmark
  public Object add(Listed listed) {
    Classifier<Body> target = new PackedClassifier<>();
    for (Body body : listed.bodies) {
      target.add(body);
    }
    return target;
  }

  @Benchmark
  public Object addToList(Listed listed) {
    List<Body> target = new ArrayList<>();
    for (Body body : listed.bodies) {
      target.add(body);
    }
    return target;
  }

  // Wider records

  /** Records of a string and six numbers, in columns. */
  @State(Scope.Thread)
  public static class Wide {
    final Classifier<Particle> particles = new PackedClassifier<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(particles, benchmark.size, Particle.KINDS);
    }
  }

  /** Their mutable counterparts in a list. */
  @State(Scope.Thread)
  public static class WideList {
    final List<Particle.Mutable> particles = new ArrayList<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(particles, benchmark.size, Particle.MUTABLE_KINDS);
    }
  }

  @Benchmark
  public void wide(Wide wide) {
    wide.particles.replaceAll(Particle::moved);
  }

  @Benchmark
  public void wideList(WideList list) {
    for (Particle.Mutable particle : list.particles) {
      particle.move();
    }
  }

  // Where records must be allocated after all

  /** Stands for an action that is too large to inline. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static Body grownOutOfLine(Body body) {
    return body.grown();
  }

  @Benchmark
  public void notInlined(Packed packed) {
    packed.bodies.replaceAll(PackedBenchmark::grownOutOfLine);
  }

  @Benchmark
  public void notInlinedList(Listed listed) {
    listed.bodies.replaceAll(PackedBenchmark::grownOutOfLine);
  }

  private void weighAndKeep(Body body) {
    total += body.weight();
    kept[visits++ & (kept.length - 1)] = body;
  }

  @Benchmark
  public long escaping(Packed packed) {
    packed.bodies.forEach(this::weighAndKeep);
    return total;
  }

  @Benchmark
  public long escapingList(Listed listed) {
    for (Body body : listed.bodies) {
      weighAndKeep(body);
    }
    return total;
  }

  /** Records that hold a record, in columns. */
  @State(Scope.Thread)
  public static class Nested {
    final Classifier<Marker> markers = new PackedClassifier<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(markers, benchmark.size, Marker.KINDS);
    }
  }

  /** The same records in a list. */
  @State(Scope.Thread)
  public static class NestedListed {
    final List<Marker> markers = new ArrayList<>();

    @Setup
    public void fill(PackedBenchmark benchmark) {
      Populations.fill(markers, benchmark.size, Marker.KINDS);
    }
  }

  @Benchmark
  public void nested(Nested nested) {
    nested.markers.replaceAll(Marker::moved);
  }

  @Benchmark
  public void nestedList(NestedListed nested) {
    nested.markers.replaceAll(Marker::moved);
  }
}
