package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.sequence.OwningLists;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AdaptersTest {
  private final Census census = new Census();
  private final List<Resource> elements = census.makeAll(IntStream.range(0, 40).toArray());

  static Stream<Supplier<Set<Resource>>> sets() {
    return Stream.of(HashSet::new, TreeSet::new, UnifiedSet::new, ConcurrentHashMap::newKeySet);
  }

  static Stream<Supplier<Map<Key, Resource>>> maps() {
    return Stream.of(
        HashMap::new,
        IdentityHashMap::new,
        UnifiedMap::new,
        ConcurrentHashMap::new,
        ConcurrentSkipListMap::new);
  }

  @ParameterizedTest
  @MethodSource("sets")
  void set_findsAndRemovesTheStoredInstances(Supplier<Set<Resource>> stores) {
    OwningSet<Resource> set = OwningSets.over(stores);
    set.addAll(elements);

    assertThat(set.find(census.make(5))).containsSame(elements.get(5));
    assertThat(set.find(census.make(99))).isEmpty();
    assertThat(set.release(census.make(3)).release()).isSameAs(elements.get(3));
    set.removeIf(each -> each.key % 5 == 0);

    assertThat(census.closed()).hasSize(8).allMatch(each -> each.key % 5 == 0);
    assertThat(set).hasSize(31).allMatch(each -> each.closes == 0);
  }

  /** Some of these stores reorder their remaining entries when one is removed. */
  @ParameterizedTest
  @MethodSource("maps")
  void map_removesExactlyTheMatchingValues(Supplier<Map<Key, Resource>> stores) {
    OwningMap<Key, Resource> map = OwningMaps.over(stores);
    elements.forEach(each -> map.put(each.mapKey(), each));

    map.values().removeIf(each -> each.key % 5 == 0);

    assertThat(census.closed()).hasSize(8).allMatch(each -> each.key % 5 == 0);
    assertThat(map.values()).hasSize(32).allMatch(each -> each.closes == 0);
    map.replaceAll((key, old) -> census.make(-1));
    assertThat(map.values()).hasSize(32).allMatch(each -> each.key == -1);
  }

  @Test
  void map_thatReordersOnLookup_losesNothing() {
    OwningMap<Integer, Resource> map = OwningMaps.over(() -> new LinkedHashMap<>(16, 1, true));
    elements.subList(0, 3).forEach(each -> map.put(each.key, each));

    assertThatThrownBy(() -> map.keySet().removeIf(key -> key == 2 && map.get(0) != null))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(
            () -> map.entrySet().removeIf(entry -> entry.getKey() == 0 && map.get(1) != null))
        .isInstanceOf(ConcurrentModificationException.class);

    assertThat(map).hasSize(3);
    census.assertClosed();
  }

  @Test
  void map_withSnapshotEntries_disposesTheCurrentValueOnce() {
    OwningMap<String, Resource> map = OwningMaps.over(ConcurrentHashMap::new);
    map.put("x", elements.get(0));
    Iterator<Map.Entry<String, Resource>> first = map.entrySet().iterator();
    Iterator<Resource> second = map.values().iterator();
    Map.Entry<String, Resource> entry = first.next();
    second.next();

    entry.setValue(elements.get(1));
    assertThat(entry.getValue()).isSameAs(elements.get(1));
    first.remove();
    second.remove();

    census.assertClosed(elements.get(1));
  }

  @Test
  void list_whoseStoreGivesUpHalfway_isUnchanged() {
    OwningList<Resource> list =
        OwningLists.over(
            () ->
                new ArrayList<>() {
                  @Override
                  public boolean addAll(int index, Collection<? extends Resource> added) {
                    add(index, added.iterator().next());
                    throw new IllegalStateException("full");
                  }
                });

    list.add(elements.get(0));
    list.add(elements.get(1));

    assertThatThrownBy(() -> list.addAll(1, elements.subList(2, 9))).hasMessage("full");
    Census.assertSame(list, elements.get(0), elements.get(1));
  }

  @Test
  void map_whoseStoreFailsInRemoveAll_disposesWhatItHadRemoved() {
    OwningMap<Integer, Object> map =
        OwningMaps.over(
            () ->
                new HashMap<>() {
                  @Override
                  public Object remove(Object key) {
                    if (key.equals(2)) {
                      throw new IllegalStateException("stuck");
                    }
                    return super.remove(key);
                  }
                });
    map.putAll(Map.of(1, elements.get(1), 2, "plain", 3, elements.get(3)));

    assertThatThrownBy(() -> map.keySet().removeAll(List.of(1, 2))).hasMessage("stuck");

    assertThat(map).containsOnlyKeys(2, 3);
    census.assertClosed(elements.get(1));
  }

  @Test
  void map_whoseStoreRejectsAComputedValue_disposesIt() {
    OwningMap<String, Resource> map =
        OwningMaps.over(
            () ->
                new HashMap<>() {
                  @Override
                  public Resource compute(
                      String key,
                      BiFunction<? super String, ? super Resource, ? extends Resource> function) {
                    throw new IllegalStateException("no room for " + function.apply(key, null));
                  }
                });

    assertThatThrownBy(() -> map.compute("key", (unusedKey, unusedOld) -> elements.get(0)))
        .hasMessageContaining("no room");

    census.assertClosed(elements.get(0));
  }

  @Test
  void unsuitableStores_areRefused() {
    List<String> shared = new ArrayList<>();
    OwningList<String> list = OwningLists.over(() -> shared);
    list.add("x");

    assertThatThrownBy(() -> list.copy().close())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not empty");
    assertThatThrownBy(() -> OwningSets.over(OwningHashSet::new))
        .hasMessageContaining("owning container");
    assertThatThrownBy(() -> OwningMaps.over(OwningHashMap::new))
        .hasMessageContaining("owning container");
    assertThatThrownBy(() -> OwningMaps.over(() -> null)).isInstanceOf(NullPointerException.class);
  }
}
