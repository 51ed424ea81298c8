package io.polyhold.perf;

import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.sequence.OwningArrayList;
import java.util.Collections;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Creates, fills and closes small lists with no audit running. */
@State(Scope.Thread)
public class AuditBenchmark {
  @Param("16")
  public int size;

  /** Whether an audit has run before, which leaves new owners a thread-local to check. */
  @Param({"false", "true"})
  public boolean audited;

  private Item[] items = {};

  @Setup
  public void setUp() {
    if (audited) {
      OwnershipAudit.start().close();
    }
    Pollution.ofContainers();
    items = Item.shuffled(size, Item.Closeable::new);
  }

  @Benchmark
  public void lifetime() {
    try (OwningList<Item> list = new OwningArrayList<>()) {
      Collections.addAll(list, items);
    }
  }
}
