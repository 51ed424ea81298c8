package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.perf.program.Battle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole game search, with three ways to copy the game. */
@State(Scope.Thread)
public class SearchBenchmark {
  /** The times are in microseconds. */
  @Param("1000")
  public int size;

  private final Kryo kryo = Copiers.kryo();
  private final Battle battle = Battle.opening();

  @Setup
  public void setUp() {
    Pollution.ofCopying();
  }

  @Benchmark
  public int ours() {
    return battle.search(state -> Copies.of(state, TypeHandlers.deep()));
  }

  @Benchmark
  public int byHand() {
    return battle.search(Battle::copyByHand);
  }

  @Benchmark
  public int byKryo() {
    return battle.search(kryo::copy);
  }
}
