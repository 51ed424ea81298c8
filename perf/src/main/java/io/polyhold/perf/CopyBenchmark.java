package io.polyhold.perf;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Copies under the standard rules, beside a hand-written loop. */
@State(Scope.Thread)
public class CopyBenchmark {
  /** A record that holds an array and a list. */
  public record Track(int id, String name, double[] samples, List<String> tags) {}

  @Param("100000")
  public int size;

  private final List<Shape> shapes = new ArrayList<>();
  private final List<Track> tracks = new ArrayList<>();
  private final OwningList<Shape> owningShapes = new OwningArrayList<>();
  private final OwningList<Track> owningTracks = new OwningArrayList<>();

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    shapes.addAll(Populations.shuffled(size));
    owningShapes.addAll(shapes);
    for (int id = 0; id < size; id++) {
      tracks.add(
          new Track(id, "track " + id, new double[4], new ArrayList<>(List.of("a", "b", "c"))));
    }
    owningTracks.addAll(tracks);
  }

  @Benchmark
  public Object owningList() {
    return owningShapes.copy();
  }

  @Benchmark
  public Object byHand() {
    List<Shape> copy = new ArrayList<>(shapes.size());
    for (Shape shape : shapes) {
      copy.add(shape.copy());
    }
    return copy;
  }

  @Benchmark
  public Object records() {
    return owningTracks.copy();
  }

  @Benchmark
  public Object recordsByHand() {
    List<Track> copy = new ArrayList<>(tracks.size());
    for (Track track : tracks) {
      copy.add(
          new Track(
              track.id(), track.name(), track.samples().clone(), new ArrayList<>(track.tags())));
    }
    return copy;
  }
}
