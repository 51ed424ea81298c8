package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Named.named;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.associative.OwningConcurrentMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.handle.OwningScope;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningCollectors;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.channels.Selector;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Timer;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kotlin.collections.CollectionsKt;
import kotlin.collections.MapsKt;
import org.eclipse.collections.impl.list.mutable.ListAdapter;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The audit must catch each leak on the traps page, and nothing else. */
class AuditProbesTest {
  /** Some containers with resources in them. */
  private static final class Scene implements AutoCloseable {
    final Census census = new Census();
    final OwningList<Resource> list = new OwningArrayList<>(census.makeAll(1, 2, 3));
    final OwningSet<Resource> set = new OwningHashSet<>(census.makeAll(1));
    final OwningSortedMap<Integer, Resource> map = new OwningTreeMap<>();

    Scene() {
      map.adopt(1, census.make(1));
    }

    Resource fresh() {
      return census.make(1);
    }

    @Override
    public void close() {
      list.close();
      set.close();
      map.close();
    }
  }

  private static Throwable audit(Consumer<Scene> code) {
    return catchThrowable(
        () -> {
          try (var audit = OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
              Scene scene = new Scene()) {
            code.accept(scene);
          }
        });
  }

  /** Keeps Error Prone from finding the leaks first. */
  private static void ignore(Object result) {
    assertThat(result).isNotNull();
  }

  static Stream<Named<Consumer<Scene>>> leaks() {
    return Stream.of(
        named("put, and map[k] = v", s -> ignore(s.map.put(1, s.fresh()))),
        named("set, and list[i] = e", s -> ignore(s.list.set(0, s.fresh()))),
        named("remove(k), and map -= k", s -> ignore(s.map.remove(1))),
        named("remove(i), and removeAt", s -> ignore(s.list.remove(0))),
        named("add, and set += e", s -> s.set.add(s.fresh())),
        named("addAll", s -> s.set.addAll(List.of(s.fresh()))),
        named("putIfAbsent", s -> ignore(s.map.putIfAbsent(1, s.fresh()))),
        named("fill", s -> Collections.fill(s.list, s.fresh())),
        named("copy", s -> Collections.copy(s.list, List.of(s.fresh()))),
        named(
            "Collections.replaceAll",
            s -> Collections.replaceAll(s.list, s.list.get(0), s.fresh())),
        named("compute", s -> s.map.compute(1, (key, old) -> null)),
        named("merge drops the old", s -> s.map.merge(1, s.fresh(), (old, given) -> given)),
        named("merge drops the new", s -> s.map.merge(1, s.fresh(), (old, given) -> old)),
        named("replaceAll", s -> s.list.replaceAll(old -> s.fresh())),
        named("what sequencedKeySet().removeFirst() calls", s -> ignore(s.map.pollFirstEntry())),
        named(
            "ListAdapter",
            s ->
                ListAdapter.adapt(s.list)
                    .removeIf(
                        (org.eclipse.collections.api.block.predicate.Predicate<Resource>)
                            each -> true)),
        named(
            "a failing stream",
            s ->
                ignore(
                    catchThrowable(
                        () ->
                            Stream.of(1, 0)
                                .map(n -> s.census.make(1 / n))
                                .collect(OwningCollectors.adopting(OwningArrayList::new))
                                .close()))),
        named(
            "a bean whose container nobody closes",
            s -> ignore(new OwningArrayList<>(List.of(s.fresh())))),
        named("Kotlin's removeAll", s -> CollectionsKt.removeAll(s.list, each -> each.key == 2)),
        named("Kotlin's retainAll", s -> CollectionsKt.retainAll(s.list, each -> each.key == 2)),
        named(
            "Kotlin's putAll", s -> MapsKt.putAll(s.map, List.of(new kotlin.Pair<>(1, s.fresh())))),
        named("Kotlin's removeLastOrNull", s -> ignore(CollectionsKt.removeLastOrNull(s.list))),
        named("disown", s -> ignore(s.list.disown())),
        named(
            "changes that are never made",
            s -> new HashClassifier<Integer, Resource>().defer().adopt(1, s.fresh())),
        named("a scope that is left open", s -> new OwningScope().adopt(s.fresh())));
  }

  @ParameterizedTest
  @MethodSource("leaks")
  void aLeak_isReportedWithItsCall(Consumer<Scene> leak) {
    Throwable report = audit(leak);

    assertThat(report)
        .isInstanceOf(OwnershipException.class)
        .hasMessageContaining(Resource.class.getName());
    assertThat(report.getSuppressed()[0]).hasStackTraceContaining("AuditProbesTest.lambda$leaks");
  }

  @Test
  void soundCode_passes() {
    assertThat(
            audit(
                s -> {
                  Collections.swap(s.list, 0, 2);
                  Collections.shuffle(s.list, new Random(1));
                  Collections.rotate(s.list, 1);
                  Collections.sort(s.list);
                  s.list.add(s.list.remove(0));
                  s.map.put(1, s.list.remove(0)).close();
                  s.set.adopt(s.fresh());
                  s.list.add(s.map.release(1).release());
                  s.list.transferFrom(s.set);
                  try (OwningScope scope = new OwningScope();
                      OwningList<Resource> borrowed =
                          new OwningArrayList<>(TypeHandlers.borrowing())) {
                    borrowed.add(scope.adopt(s.list.remove(0)));
                    ignore(borrowed.remove(0));
                    scope.releaseAll().close();
                  }
                  try (var inner =
                          OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
                      Unique<Resource> handle = Unique.of(s.fresh())) {
                    s.list.add(handle.release());
                  }
                }))
        .isNull();
  }

  static Stream<Callable<Object>> thingsThatCanTell() {
    return Stream.of(
        () -> Pipe.open().sink(),
        Socket::new,
        Selector::open,
        Executors::newSingleThreadExecutor,
        OwningArrayList::new,
        OwningScope::new,
        () -> Shared.of("text"));
  }

  @ParameterizedTest
  @MethodSource("thingsThatCanTell")
  void ourOwnersAndTheJdks_needNoProbe(Callable<Object> factory) throws Exception {
    Object element = factory.call();
    Executable dropIt =
        () -> {
          try (var audit = OwnershipAudit.start();
              OwningMap<Integer, Object> map = new OwningHashMap<>(Map.of(1, element))) {
            ignore(map.put(1, "other"));
          }
        };

    assertThatThrownBy(dropIt::execute)
        .hasMessageContainingAll(element.getClass().getName(), "neither closed nor");
    if (element instanceof ExecutorService executor) {
      executor.shutdown();
    } else {
      ((AutoCloseable) element).close();
    }
    assertThatCode(dropIt::execute).doesNotThrowAnyException();
  }

  @Test
  void filesAndHandles_needNoProbeEither(@TempDir Path directory) throws Exception {
    Path path = Files.createFile(directory.resolve("file"));
    try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
      for (Callable<Object> factory :
          List.<Callable<Object>>of(
              () -> new FileInputStream(path.toFile()),
              () -> new FileOutputStream(path.toFile()),
              () -> new RandomAccessFile(path.toFile(), "r"),
              channel::lock,
              () -> FileSystems.newFileSystem(directory.resolve("a.zip"), Map.of("create", "true")),
              () -> Unique.of("text"))) {
        ourOwnersAndTheJdks_needNoProbe(factory);
      }
    }
  }

  @Test
  void whatNeedsNoClosing_mayBeDropped() {
    assertThat(
            audit(
                s ->
                    ignore(
                        new OwningArrayList<>(
                                List.of(
                                    Unique.empty(),
                                    FileSystems.getDefault(),
                                    ForkJoinPool.commonPool()))
                            .disown())))
        .isNull();
  }

  @Test
  void aScopesExits_areSound() {
    assertThat(
            audit(
                s -> {
                  try (OwningScope scope = new OwningScope();
                      OwningScope borrowing = new OwningScope(TypeHandlers.borrowing())) {
                    assertThat(
                            scope.erase(scope.adopt(s.fresh()))
                                && scope.erase(scope.adopt("plain")))
                        .isTrue();
                    assertThat(
                            borrowing.erase(borrowing.adopt(s.list.get(0))) && !scope.erase(null))
                        .isTrue();
                    scope.release(scope.adopt(s.fresh())).close();
                  }
                }))
        .isNull();
  }

  @Test
  void aRecordThatHoldsAResource_isReportedIfItHasAProbe() {
    record Session(Resource resource) {}
    OwnershipAudit audit =
        OwnershipAudit.start().probe(Session.class, each -> each.resource().closes > 0);
    new OwningArrayList<>(List.of(new Session(new Census().make(1)))).close();

    assertThatThrownBy(audit::close).hasMessageContaining("make it AutoCloseable");
    assertThatThrownBy(() -> audit.probe(Object.class, each -> true))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aScope_isWatchedForWhatItWillNotClose() {
    OwnershipAudit audit = OwnershipAudit.start().probe(Timer.class, timer -> false);
    try (OwningScope scope = new OwningScope()) {
      scope.adopt(new Timer(true)).cancel();
    }

    assertThatThrownBy(audit::close)
        .hasMessageContainingAll("java.util.Timer", "does not dispose its class");
  }

  @Test
  void anElementThatIsStoredAfterItsDisposal_needsNoProbe() {
    OwnershipAudit audit = OwnershipAudit.start();
    try (Scene scene = new Scene()) {
      Resource first = scene.list.get(0);
      scene.list.remove(first);
      scene.list.add(first);
    }

    assertThatThrownBy(audit::close)
        .hasMessageContainingAll("after it had been disposed", "AuditProbesTest");
  }

  @Test
  void anElementThatIsStoredAfterABulkOrConcurrentDisposal_needsNoProbeEither() {
    Census census = new Census();
    Resource cleared = census.make(1);
    Resource erased = census.make(2);
    OwnershipAudit audit = OwnershipAudit.start();
    try (OwningList<Resource> list = new OwningArrayList<>();
        OwningConcurrentMap<String, Resource> map = new OwningConcurrentMap<>()) {
      list.add(cleared);
      list.clear();
      list.add(cleared);
      map.overwrite("key", erased);
      map.erase("key");
      map.overwrite("key", erased);
      assertThat(list).hasSameSizeAs(map.values());
    }

    assertThatThrownBy(audit::close)
        .message()
        .containsSubsequence("after it had been disposed", "after it had been disposed");
  }

  @Test
  void aProbeThatThrows_isAFinding() {
    OwnershipAudit audit =
        OwnershipAudit.start().probe(Resource.class, each -> each.target.closes > 0);
    try (Scene scene = new Scene()) {
      ignore(scene.list.remove(0));
    }

    assertThatThrownBy(audit::close).hasMessageContaining("threw java.lang.NullPointerException");
  }
}
