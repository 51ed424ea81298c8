package io.polyhold.perf;

import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import org.apache.fory.Fory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Copies a small game from its previous copy, as a search does. */
@State(Scope.Thread)
public class SmallCopyBenchmark {
  /** The times are for a whole copy. */
  @Param("1")
  public int size;

  private final Fory fory = Copiers.fory();
  private Object state = "";

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    state = new GameState();
    for (int round = 0; round < 3_000; round++) {
      Object game = new GameState();
      Pollution.sink +=
          Copies.of(game, TypeHandlers.deep()).hashCode() ^ fory.copy(game).hashCode();
    }
  }

  @Benchmark
  public Object ours() {
    state = Copies.of(state, TypeHandlers.deep());
    return state;
  }

  @Benchmark
  public Object byFory() {
    state = fory.copy(state);
    return state;
  }
}
