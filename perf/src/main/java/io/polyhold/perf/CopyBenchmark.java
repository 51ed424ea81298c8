package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.RecordSerializer;
import io.polyhold.api.Classifier;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Deep copies beside a hand-written loop and Kryo. */
@State(Scope.Thread)
public class CopyBenchmark {
  /** A record that holds an array and a list. */
  public record Track(int id, String name, double[] samples, List<String> tags) {}

  /** Kryo takes every record for immutable, and so copies none unless it is told how. */
  private static final class TrackCopier extends RecordSerializer<Track> {
    TrackCopier() {
      super(Track.class);
      setImmutable(false);
    }

    @Override
    public Track copy(Kryo kryo, Track track) {
      return new Track(
          track.id(), track.name(), kryo.copy(track.samples()), kryo.copy(track.tags()));
    }
  }

  @Param("100000")
  public int size;

  private final Kryo kryo = new Kryo();
  private final Kryo sharingKryo = new Kryo();
  private final List<Shape> shapes = new ArrayList<>();
  private final List<Track> tracks = new ArrayList<>();
  private final OwningList<Shape> owningShapes = new OwningArrayList<>();
  private final OwningList<Track> owningTracks = new OwningArrayList<>();
  private final Classifier<Shape> classified = new ArrayClassifier<>();

  @Setup
  public void setUp() {
    kryo.setRegistrationRequired(false);
    kryo.register(Track.class, new TrackCopier());
    sharingKryo.setRegistrationRequired(false);
    Pollution.ofCopying();
    shapes.addAll(Populations.shuffled(size));
    owningShapes.addAll(shapes);
    classified.addAll(shapes);
    for (int id = 0; id < size; id++) {
      tracks.add(
          new Track(id, "track " + id, new double[4], new ArrayList<>(List.of("a", "b", "c"))));
    }
    owningTracks.addAll(tracks);
  }

  @Benchmark
  public Object classifier() {
    return classified.copy();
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
  public Object byKryo() {
    return kryo.copy(shapes);
  }

  @Benchmark
  public Object records() {
    return owningTracks.copy();
  }

  @Benchmark
  public Object recordsByKryo() {
    return kryo.copy(tracks);
  }

  @Benchmark
  public Object recordsSharedByKryo() {
    return sharingKryo.copy(tracks);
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
