package io.polyhold.perf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An element and key for the container benchmarks. */
class Item implements Comparable<Item> {
  final int id;

  Item(int id) {
    this.id = id;
  }

  static Item[] shuffled(int size, IntFunction<Item> factory) {
    List<Integer> ids = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(ids, new Random(42));
    return ids.stream().map(factory::apply).toArray(Item[]::new);
  }

  /** What the owner of a plain collection would call on removal. */
  void finish() {}

  @Override
  public final int compareTo(Item other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Item that && id == that.id;
  }

  @Override
  public final int hashCode() {
    return id * 0x9E3779B1;
  }

  static final class Closeable extends Item implements AutoCloseable {
    int closes;

    Closeable(int id) {
      super(id);
    }

    @Override
    void finish() {
      close();
    }

    @Override
    public void close() {
      closes++;
    }
  }
}
