package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningSortedMap;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Corners in which a container must behave, and scale, as its JDK twin does. */
class JdkParityTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);

  @Test
  void reversingTwice_givesTheSameList() {
    for (List<Integer> each :
        List.<List<Integer>>of(
            new OwningArrayList<>(), new OwningLinkedList<Integer>().subList(0, 0))) {
      assertThat(((OwningListView<Integer>) ((OwningListView<Integer>) each).reversed()).reversed())
          .isSameAs(each);
    }
  }

  @Test
  void anAdapter_hasItsStoresTraits() {
    OwningList<String> indexed = OwningLists.over(ArrayList::new);

    assertThat(List.of(indexed, indexed.copy(), indexed.asRich()))
        .allMatch(RandomAccess.class::isInstance);
    assertThat(OwningLists.over(LinkedList::new)).isNotInstanceOf(RandomAccess.class);
    assertThat(
            OwningMaps.over(LinkedHashMap::new)
                .values()
                .spliterator()
                .hasCharacteristics(Spliterator.ORDERED))
        .isTrue();
    assertThat(
            new HashClassifier<>().keySet().spliterator().hasCharacteristics(Spliterator.ORDERED))
        .isTrue();
  }

  @Test
  void aTreeMapsEntries_areSorted() {
    OwningSortedMap<Integer, Resource> map =
        new OwningTreeMap<>(Comparator.<Integer>reverseOrder());
    census.made().forEach(each -> map.put(each.key, each));
    Spliterator<Map.Entry<Integer, Resource>> entries = map.entrySet().spliterator();

    assertThat(entries.characteristics())
        .isEqualTo(new TreeMap<>().entrySet().spliterator().characteristics());
    assertThat(entries.getComparator().compare(Map.entry(1, a), Map.entry(2, b))).isPositive();
    assertThat(map.entrySet().parallelStream().map(Map.Entry::getValue)).containsExactly(c, b, a);
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "TREE_MAP", "MAP_ADAPTER", "HASH_CLASSIFIER"})
  void aRemovedEntry_neverLendsADisposedValue(Kind kind) {
    OwningMap<Key, Resource> map = kind.of(a, b).map();
    Iterator<Map.Entry<Key, Resource>> cursor = map.entrySet().iterator();
    Map.Entry<Key, Resource> first = cursor.next();
    cursor.remove();
    Map.Entry<Key, Resource> second = cursor.next();

    assertThatThrownBy(first::getValue)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("k1", "disposed");
    assertThat(first.getKey()).isEqualTo(a.mapKey());
    assertThat(map.remove(second.getKey())).isSameAs(second.getValue());
  }

  @Test
  void aSnapshotEntry_neverLendsADisposedValueAndAPlainOneStays() {
    OwningSortedMap<Integer, Object> map = new OwningTreeMap<>(Map.of(1, a, 2, b, 3, "plain"));
    Map.Entry<Integer, Object> first = map.firstEntry();
    Map.Entry<Integer, Object> second = map.higherEntry(1);
    Map.Entry<Integer, Object> plain = map.tailMap(3).entrySet().iterator().next();

    map.keySet().removeAll(List.of(1, 3));

    assertThatThrownBy(first::getValue).isInstanceOf(IllegalStateException.class);
    assertThat(List.of(second.getValue(), plain.getValue())).containsExactly(b, "plain");
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "TREE_MAP", "MAP_ADAPTER", "HASH_CLASSIFIER"})
  void setValue_worksInsideRemoveIf(Kind kind) {
    OwningMap<Key, Resource> map = kind.of(a, b).map();
    Resource d = census.make(4);

    map.entrySet().removeIf(entry -> entry.setValue(entry.getKey().value() == 1 ? c : d) == a);

    Census.assertSame(map.values(), d);
    census.assertClosed(c);
    assertThatThrownBy(
            () -> map.entrySet().removeIf(entry -> entry.setValue(a) == map.remove(entry.getKey())))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(map).hasSize(1);
  }

  @Test
  void setValue_isNoAccess() {
    OwningMap<String, Integer> map = OwningMaps.over(() -> new LinkedHashMap<>(4, 1, true));
    List.of("a", "b", "c").forEach(key -> map.put(key, 1));

    map.entrySet().forEach(entry -> entry.setValue(entry.setValue(5) + entry.getValue()));
    map.entrySet()
        .removeIf(entry -> entry.setValue(entry.getValue() + 1) < 0 || entry.getValue() < 0);

    assertThat(map).hasToString("{a=7, b=7, c=7}");
  }

  // Growth. The benchmarks time it; these count.

  private record Counted(int id, AtomicInteger calls) implements Comparable<Counted> {
    @Override
    public int hashCode() {
      return calls.incrementAndGet() > 0 ? id : 0;
    }

    @Override
    public boolean equals(Object other) {
      return calls.incrementAndGet() > 0 && other instanceof Counted that && id == that.id;
    }

    @Override
    public int compareTo(Counted other) {
      return calls.incrementAndGet() > 0 ? Integer.compare(id, other.id) : 0;
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {".*_SET", "SET_ADAPTER", ".*MAP.*", ".*HASH_CLASSIFIER"},
      mode = EnumSource.Mode.MATCH_ANY)
  @SuppressWarnings("unchecked")
  void removeAll_ofAFew_looksOnlyAtThose(Kind kind) {
    AtomicInteger calls = new AtomicInteger();
    Object owner = kind.of().owner();
    List<Counted> all = IntStream.range(0, 2_000).mapToObj(id -> new Counted(id, calls)).toList();
    Set<Object> keys;
    if (owner instanceof Set) {
      keys = (Set<Object>) owner;
      keys.addAll(all);
    } else if (owner instanceof Map) {
      all.forEach(key -> ((Map<Object, Object>) owner).put(key, "value"));
      keys = ((Map<Object, Object>) owner).keySet();
    } else {
      all.forEach(key -> ((OwningMultimap<Object, Object>) owner).put(key, "value"));
      keys = ((OwningMultimap<Object, Object>) owner).keySet();
    }
    calls.set(0);

    assertThat(
            keys.removeAll(List.of(all.get(7), all.get(1_500), all.get(7), new Counted(-1, calls))))
        .isTrue();
    if (owner instanceof Map<?, ?> map) {
      assertThat(map.entrySet().removeAll(List.of(Map.entry(all.get(8), "other")))).isFalse();
    }

    assertThat(calls).hasValueLessThan(500);
    assertThat(keys.size()).isEqualTo(1_998);
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_SET", "TREE_SET", "SET_ADAPTER"})
  void removeAll_ofAFew_stillDisposesLastFirst(Kind kind) {
    kind.of(a, b, c, census.make(4)).view().removeAll(List.of(c, a, b));
    census.assertClosed(c, b, a);
  }

  @Test
  void aRingThatGrowsByOne_allocatesInProportion() {
    OwningRing<String> ring = new OwningRing<>(1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();

    for (int i = 0; i < 30_000; i++) {
      ring.add("element");
      ring.setCapacity(ring.capacity() + 1);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100L * ring.size());
    assertThat(ring).hasSize(30_000);
  }
}
