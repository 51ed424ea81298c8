package io.polyhold.perf;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.Clonable;
import io.polyhold.api.OwningList;
import io.polyhold.handle.CopyOnWrite;
import io.polyhold.handle.Shared;
import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The handles beside Netty's reference count and a deep copy. */
@State(Scope.Thread)
public class HandleBenchmark {
  /** A kilobyte of state. */
  private record Page(byte[] bytes) implements Clonable<Page> {
    @Override
    public Page copy() {
      return new Page(bytes.clone());
    }
  }

  @Param("1000")
  public int size;

  private List<Shared<Item>> shared = List.of();
  private List<ByteBuf> buffers = List.of();

  private <T> List<T> make(IntFunction<T> factory) {
    return IntStream.range(0, size)
        .mapToObj(factory)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Setup
  public void setUp() {
    shared = make(i -> Shared.of(new Item(i)).share());
    buffers = make(i -> Unpooled.wrappedBuffer(new byte[1]));
  }

  @Benchmark
  public void shareAndClose() {
    for (Shared<Item> handle : shared) {
      handle.share().close();
    }
  }

  @Benchmark
  public void retainAndRelease() {
    for (ByteBuf buffer : buffers) {
      buffer.retain().release();
    }
  }

  /** The same pages twice: held directly, and copied on write. */
  @State(Scope.Thread)
  public static class Pages {
    OwningList<Page> direct = new OwningArrayList<>();
    OwningList<CopyOnWrite<Page>> lazy = new OwningArrayList<>();

    @Setup
    public void fill(HandleBenchmark benchmark) {
      direct.addAll(benchmark.make(i -> new Page(new byte[1024])));
      lazy.addAll(benchmark.make(i -> CopyOnWrite.of(direct.get(i))));
    }
  }

  @Benchmark
  public Object snapshotOnWrite(Pages pages) {
    OwningList<CopyOnWrite<Page>> snapshot = pages.lazy.copy();
    for (int i = 0; i < size; i += 100) {
      pages.lazy.get(i).write().bytes()[0]++;
    }
    return snapshot;
  }

  @Benchmark
  public Object snapshotDeep(Pages pages) {
    OwningList<Page> snapshot = pages.direct.copy();
    for (int i = 0; i < size; i += 100) {
      pages.direct.get(i).bytes()[0]++;
    }
    return snapshot;
  }
}
