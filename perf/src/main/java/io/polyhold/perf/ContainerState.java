package io.polyhold.perf;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What the collection and map benchmarks share. */
@State(Scope.Thread)
public abstract class ContainerState {
  @Param("10000")
  public int size;

  @Param public Library library = Library.POLYHOLD;

  /** If so, removal disposes: the peers close each element by hand. */
  @Param("false")
  public boolean closeable;

  Item[] items = {};

  final void prepare() {
    Pollution.ofContainers();
    items = Item.shuffled(size, closeable ? Item.Closeable::new : Item::new);
  }
}
