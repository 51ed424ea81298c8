package io.polyhold.associative;

import static io.polyhold.testing.Census.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultiset;
import io.polyhold.api.OwningView;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MultiValueTest {
  private final Census census = new Census();
  private final List<Resource> twins = census.makeAll(1, 1, 1);
  private final Resource other = census.make(2);

  @ParameterizedTest
  @EnumSource(names = {"HASH_MULTISET", "TREE_MULTISET"})
  void multiset_keepsEveryInstanceAndNeverAsksOneThatLeft(Kind kind) {
    OwningMultiset<Resource> multiset =
        (OwningMultiset<Resource>) kind.of(twins.get(0), other, twins.get(1)).collection();
    OwningView<Resource> ones = multiset.equalRange(census.make(1));
    multiset.add(twins.get(2));
    census.onCall(
        (call, receiver) ->
            assertThat(call == Census.Call.CLOSE || ((Resource) receiver).closes == 0).isTrue());

    assertSame(ones, twins.toArray(Resource[]::new));
    multiset.remove(twins.get(2));
    assertThat(multiset.count(twins.get(2))).isEqualTo(2);
    ones.removeIf(each -> each == twins.get(1));
    multiset.add(census.make(3));
    assertThat(multiset.count(twins.get(2))).isOne();
    assertThatThrownBy(() -> ones.add(other)).isInstanceOf(UnsupportedOperationException.class);
    assertSame(ones.releaseAll(), twins.get(2));

    census.assertClosed(twins.get(0), twins.get(1));
    assertThat(multiset.count(twins.get(2))).isZero();
  }

  @Test
  void multisets_areEqualByCounts() {
    OwningMultiset<Object> hashed = new OwningHashMultiset<>(List.of("b", "a", "b"));
    OwningMultiset<Object> sorted = new OwningTreeMultiset<>(List.of("b", "b", "a"));

    assertThat(hashed).isEqualTo(sorted).hasSameHashCodeAs(sorted);
    hashed.add(1);
    sorted.add("a");
    assertThat(hashed).isNotEqualTo(sorted);
    hashed.removeAll(List.of("a", "b"));
    sorted.retainAll(List.of());
    sorted.add("a");
    assertThat(hashed).isNotEqualTo(sorted);
  }

  @Test
  void hashMultiset_findsCollidingStringsAmongOtherTypes() {
    List<Object> colliding = new ArrayList<>();
    for (int bits = 0; bits < 128; bits++) {
      colliding.add(Integer.toBinaryString(bits | 128).replace("0", "Aa").replace("1", "BB"));
    }
    int hash = colliding.get(0).hashCode();
    colliding.addAll(64, List.of(hash, Integer.toUnsignedLong(hash)));
    OwningMultiset<Object> multiset = new OwningHashMultiset<>();

    multiset.addAll(colliding);
    multiset.addAll(colliding);

    assertThat(colliding).allMatch(each -> multiset.count(each) == 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MULTIMAP", "TREE_MULTIMAP"})
  void multimap_erasingAKeyDisposesAllItsValues(Kind kind) {
    OwningMultimap<Key, Resource> multimap = kind.of(twins).multimap();
    Key key = twins.get(0).mapKey();
    multimap.put(other.mapKey(), other);
    List<Resource> live = multimap.get(key);

    assertThat(multimap.containsEntry(key, twins.get(0))).isTrue();
    assertThat(multimap.containsEntry(key, other)).isFalse();
    assertThat(multimap.containsValue(other)).isTrue();
    assertThat(multimap.erase(key)).isEqualTo(3);
    assertThat(multimap.erase(null)).isZero();

    census.assertClosed(twins.get(2), twins.get(1), twins.get(0));
    assertThat(live).isEmpty();
    assertThat(multimap.isEmpty()).isFalse();
    live.add(census.make(5));
    assertThat(multimap.count(key)).isOne();
  }

  @Test
  void multimap_iteratingOneKeyToleratesChangesToAnother() {
    OwningMultimap<String, Integer> multimap = new OwningHashMultimap<>();
    multimap.putAll("x", List.of(1, 2));

    for (int value : multimap.get("x")) {
      multimap.put("y", -value);
    }

    assertThat(multimap).hasToString("{x=[1, 2], y=[-1, -2]}");
  }

  @Test
  void multimap_staleSublist_failsFast() {
    OwningMultimap<Key, Resource> multimap = Kind.HASH_MULTIMAP.of(twins).multimap();
    Key key = twins.get(0).mapKey();
    OwningListView<Resource> stale = multimap.get(key).subList(0, 1);
    multimap.get(key).erase(0);

    assertThatThrownBy(() -> stale.erase(0)).isInstanceOf(ConcurrentModificationException.class);
    census.assertClosed(twins.get(0));
  }

  @Test
  void multimap_movesWholeKeys() {
    OwningMultimap<Key, Resource> source = Kind.HASH_MULTIMAP.of(twins).multimap();
    OwningMultimap<Key, Resource> target = new OwningTreeMultimap<>();
    Key key = twins.get(0).mapKey();
    source.put(other.mapKey(), other);

    assertThat(target.transferKey(key, source)).isEqualTo(3);

    assertSame(target.release(key), twins.toArray(Resource[]::new));
    assertSame(source.values(), other);
    census.assertClosed();
  }
}
