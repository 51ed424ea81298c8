package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.Iterators;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.CopyException;
import io.polyhold.api.DisposalException;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The ownership rule, as far as one thread can show it. */
class ConcurrentMapTest {
  private final Census census = new Census();
  private final OwningConcurrentMap<String, Resource> map = new OwningConcurrentMap<>();
  private final Resource old = census.make(1);
  private final Resource offered = census.make(2);

  private interface Change {
    void on(OwningConcurrentMap<String, Resource> map, Resource offered);
  }

  private static Arguments change(String fates, Change change) {
    return Arguments.of(fates, change);
  }

  private static void consume(Object unused) {}

  /** Each has the fates of the old and the offered value: stored, yours or disposed. */
  static Stream<Arguments> changes() {
    return Stream.of(
        change("yours stored", (map, it) -> map.put("a", it)),
        change("yours stored", (map, it) -> consume(map.replace("a", it))),
        change("yours stored", (map, it) -> map.entrySet().iterator().next().setValue(it)),
        change("yours stored", (map, it) -> map.compute("a", (key, was) -> it)),
        change("yours stored", (map, it) -> map.computeIfPresent("a", (key, was) -> it)),
        change("yours stored", (map, it) -> map.merge("a", it, (was, same) -> same)),
        change("yours stored", (map, it) -> map.replaceAll((key, was) -> it)),
        change("yours yours", (map, it) -> consume(map.remove("a"))),
        change("yours yours", (map, it) -> consume(map.release("a").release())),
        change("yours yours", (map, it) -> consume(map.disown())),
        change("yours yours", (map, it) -> map.compute("a", (key, was) -> null)),
        change("yours yours", (map, it) -> map.merge("a", it, (was, same) -> null)),
        change("disposed stored", (map, it) -> map.overwrite("a", it)),
        change("disposed stored", (map, it) -> map.putAll(Map.of("a", it))),
        change("disposed stored", (map, it) -> map.replace("a", map.get("a"), it)),
        change("disposed yours", (map, it) -> map.erase("a")),
        change("disposed yours", (map, it) -> map.remove("a", map.get("a"))),
        change("disposed yours", (map, it) -> map.clear()),
        change("disposed yours", (map, it) -> map.keySet().remove("a")),
        change("disposed yours", (map, it) -> map.keySet().retainAll(List.of())),
        change("disposed yours", (map, it) -> map.values().remove(map.get("a"))),
        change("disposed yours", (map, it) -> map.values().removeIf(any -> true)),
        change("disposed yours", (map, it) -> map.entrySet().remove(Map.entry("a", map.at("a")))),
        change(
            "disposed yours",
            (map, it) ->
                Iterators.advance(Iterators.consumingIterator(map.values().iterator()), 1)),
        change("stored disposed", (map, it) -> map.adopt("a", it)),
        change("stored stored", (map, it) -> map.adopt("b", it)),
        change("stored stored", (map, it) -> map.computeIfAbsent("b", key -> it)),
        change("stored stored", (map, it) -> map.merge("b", it, (was, same) -> was)),
        change("stored yours", (map, it) -> map.putIfAbsent("a", it)),
        change("stored yours", (map, it) -> consume(map.replace("b", it))),
        change("stored yours", (map, it) -> map.replace("a", it, it)),
        change("stored yours", (map, it) -> map.merge("a", it, (was, same) -> was)),
        change("stored yours", (map, it) -> map.overwrite("a", map.get("a"))),
        change("stored yours", (map, it) -> map.putAll(Map.of("a", map.at("a")))),
        change("stored yours", (map, it) -> map.adopt("a", map.get("a"))));
  }

  private String fateOf(Resource value) {
    return value.closes > 0 ? "disposed" : map.containsValue(value) ? "stored" : "yours";
  }

  @ParameterizedTest
  @MethodSource("changes")
  void eachChange_followsTheRule_andTheAuditAgrees(String fates, Change change) {
    try (OwnershipAudit audit =
            OwnershipAudit.start().probe(Resource.class, each -> each.closes > 0);
        OwningConcurrentMap<String, Resource> watched = new OwningConcurrentMap<>()) {
      watched.adopt("a", old);
      change.on(watched, offered);
      List<String> seen = new ArrayList<>();
      for (Resource each : List.of(old, offered)) {
        boolean stored = watched.containsValue(each);
        seen.add(each.closes > 0 ? "disposed" : stored ? "stored" : "yours");
        if (!stored && each.closes == 0) {
          each.close();
        }
      }
      assertThat(String.join(" ", seen)).isEqualTo(fates);
    }
    assertThat(List.of(old.closes, offered.closes)).containsOnly(1);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void anInstanceUnderASecondKey_isDisposedOnlyWithItsLast(String fates, Change change) {
    map.adopt("a", old);
    map.adopt("z", old);

    Throwable refusal = catchThrowable(() -> change.on(map, offered));

    assertThat(refusal == null || refusal instanceof OwnershipException).isTrue();
    assertThat(old.closes).isEqualTo(fates.startsWith("disposed") && !map.containsKey("z") ? 1 : 0);
    boolean wasStored = fateOf(old).equals("stored");
    map.close();
    assertThat(old.closes).isEqualTo(wasStored || fates.startsWith("disposed") ? 1 : 0);
  }

  @Test
  void aClosedMap_isEmpty_andRefusesWithoutLosingAnything() {
    map.adopt("a", old);
    map.close();
    map.close();

    assertThat(
            List.<Runnable>of(
                () -> map.overwrite("a", offered),
                () -> map.putIfAbsent("a", offered),
                () -> map.replace("a", old, offered),
                () -> map.putAll(Map.of("a", offered)),
                () -> map.merge("a", offered, (first, second) -> first),
                () -> map.computeIfAbsent("a", key -> offered)))
        .allSatisfy(
            call ->
                assertThatIllegalStateException()
                    .isThrownBy(call::run)
                    .withMessageContaining("closed"));
    assertThat(offered.closes).isZero();
    assertThatIllegalStateException().isThrownBy(() -> map.adopt("a", offered));
    assertThat(List.of(old.closes, offered.closes)).containsOnly(1);
    assertThat(map).isEmpty();
    assertThat(map.isClosed()).isTrue();
  }

  @Test
  void badInput_isAClearError_andChangesNothing() {
    map.adopt("a", old);
    RuntimeException failure = new IllegalStateException();

    assertThatNullPointerException().isThrownBy(() -> map.overwrite(null, offered));
    assertThatNullPointerException().isThrownBy(() -> map.overwrite("a", null));
    assertThatNullPointerException().isThrownBy(() -> map.replaceAll((key, was) -> null));
    assertThatThrownBy(() -> map.at("b"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("key b");
    assertThatThrownBy(
            () ->
                map.compute(
                    "a",
                    (key, was) -> {
                      throw failure;
                    }))
        .isSameAs(failure);
    Map.Entry<String, Resource> entry = map.entrySet().iterator().next();
    assertThat(map.release("b").isEmpty()).isTrue();
    assertThat(census.closed()).isEmpty();

    map.erase("a");
    assertThatIllegalStateException().isThrownBy(() -> entry.setValue(offered));
    assertThatNullPointerException().isThrownBy(() -> map.adopt(null, offered));
    assertThat(List.of(old.closes, offered.closes)).containsOnly(1);
  }

  @Test
  void anotherOwnersValues_areRefusedInBothDirections() {
    map.adopt("a", old);
    try (OwningMap<String, Resource> other = new OwningHashMap<>(Map.of("b", offered));
        OwningList<Resource> list = new OwningArrayList<>()) {
      assertThat(
              List.<Runnable>of(
                  () -> map.putAll(other),
                  () -> other.putAll(map),
                  () -> list.addAll(map.values())))
          .allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(OwnershipException.class));
    }
  }

  @Test
  void close_reachesEveryValue_whateverItsKeyOrAnotherValueDoes() {
    OwningConcurrentMap<Object, AutoCloseable> mixed = new OwningConcurrentMap<>();
    List<Integer> changing = new ArrayList<>(List.of(1));
    List<List<Integer>> throwing = new ArrayList<>(List.of(changing.subList(0, 1)));
    mixed.adopt(changing, old);
    mixed.adopt(throwing, offered);
    mixed.adopt("failing", () -> mixed.overwrite("from close", () -> {}));
    changing.add(2);

    assertThatThrownBy(mixed::close).isInstanceOf(DisposalException.class);

    assertThat(List.of(old.closes, offered.closes)).containsOnly(1);
    assertThat(mixed).isEmpty();
  }

  @Test
  void aCountedReference_isDisposedOncePerKey() {
    ByteBuf buffer = Unpooled.buffer().retain(2);
    OwningConcurrentMap<Integer, ByteBuf> buffers =
        new OwningConcurrentMap<>(
            TypeHandlers.builder().disposePerReference(ByteBuf.class, ByteBuf::release).build());
    List.of(1, 2, 3).forEach(key -> buffers.adopt(key, buffer));

    buffers.erase(1);
    assertThat(buffer.refCnt()).isEqualTo(2);
    buffers.close();
    assertThat(buffer.refCnt()).isZero();
  }

  @Test
  void copy_copiesAndRelinksTheValues_orDisposesThemOnFailure() {
    old.target = offered;
    map.putAll(Map.of("a", old, "b", offered));

    try (OwningConcurrentMap<String, Resource> copy = map.copy()) {
      assertThat(copy).isEqualTo(map);
      assertThat(copy.at("a").target).isSameAs(copy.at("b")).isNotSameAs(offered);
    }
    OwningConcurrentMap<Integer, Object> spoiled = new OwningConcurrentMap<>();
    spoiled.putAll(Map.of(1, census.make(3), 2, Thread.currentThread()));
    assertThatThrownBy(spoiled::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("key 2");
    assertThat(census.closed()).hasSize(3);
  }

  private static final class Node {
    OwningConcurrentMap<Node, Node> next = new OwningConcurrentMap<>();
    Collection<Node> view = next.values();
  }

  @Test
  void aDeepCopy_keepsCyclesIdentityKeysAndViews() {
    Node root = new Node();
    root.next.adopt(root, new Node());

    Node copy = Copies.of(root, TypeHandlers.deep());

    assertThat(copy.next.get(copy)).isNotNull().isNotSameAs(root.next.get(root));
    copy.view.clear();
    assertThat(copy.next).isEmpty();
    assertThat(root.next).hasSize(1);
  }

  @Test
  void theAudit_findsAMapThatIsLeftOpenOrDropped() {
    OwnershipAudit audit = OwnershipAudit.start();
    new OwningConcurrentMap<String, Resource>().adopt("a", old);
    try (OwningList<Object> list = new OwningArrayList<>(List.of(new OwningConcurrentMap<>()))) {
      consume(list.remove(0));
    }

    assertThatThrownBy(audit::close)
        .hasMessageContainingAll(
            "OwningConcurrentMap created at", "was left open", "became the caller's");
  }
}
