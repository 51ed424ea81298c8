package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.sequence.OwningLists;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores that evict behind their owner's back. */
class DroppingStoresTest {
  private final Census census = new Census();
  private final List<Resource> elements = census.makeAll(1, 2, 3);

  private static <K, V> Map<K, V> lastTwo() {
    return new LinkedHashMap<>() {
      @Override
      protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > 2;
      }
    };
  }

  private void assertRefusedAndNothingLost(AutoCloseable owner, Consumer<Resource> insert)
      throws Exception {
    elements.subList(0, 2).forEach(insert);

    assertThatThrownBy(() -> insert.accept(elements.get(2)))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContainingAll("dropped 1", "supply a store");

    owner.close();
    census.assertClosed(elements.get(1), elements.get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"put", "putIfAbsent", "putAll", "merge"})
  void map(String how) throws Exception {
    try (OwnershipAudit audit = OwnershipAudit.start()) {
      OwningMap<Integer, Resource> map = OwningMaps.over(DroppingStoresTest::lastTwo);
      assertRefusedAndNothingLost(
          map,
          each -> {
            switch (how) {
              case "put" -> map.put(each.key, each);
              case "putIfAbsent" -> map.putIfAbsent(each.key, each);
              case "putAll" -> map.putAll(Map.of(each.key, each));
              default -> map.merge(each.key, each, (old, value) -> value);
            }
          });
    }
  }

  @Test
  void set() throws Exception {
    OwningSet<Resource> set = OwningSets.over(() -> Collections.newSetFromMap(lastTwo()));
    assertRefusedAndNothingLost(set, set::add);
  }

  @Test
  void list() throws Exception {
    OwningList<Resource> list =
        OwningLists.over(
            () ->
                new ArrayList<>() {
                  @Override
                  public boolean add(Resource element) {
                    if (size() == 2) {
                      remove(0);
                    }
                    return super.add(element);
                  }
                });
    assertRefusedAndNothingLost(list, list::add);
  }

  @Test
  void anExpiry_isReportedOnceAtTheNextInsertion() {
    Map<Integer, Resource> store = new HashMap<>();
    try (OwningMap<Integer, Resource> map = OwningMaps.over(() -> store)) {
      map.put(1, elements.get(0));
      store.clear();

      assertThatThrownBy(() -> map.put(2, elements.get(1))).hasMessageContaining("dropped 1");
      map.put(2, elements.get(1));
    }
    census.assertClosed(elements.get(1), elements.get(0));
  }

  @Test
  void anEvictedValueThatIsStoredAgain_canBeHandedOver() {
    try (OwningMap<Integer, Resource> map = OwningMaps.over(DroppingStoresTest::lastTwo)) {
      assertThatThrownBy(() -> elements.forEach(each -> map.put(each.key, each)))
          .hasMessageContaining("dropped");

      map.put(1, elements.get(0));
      assertThat(map.remove(1)).isSameAs(elements.get(0));
    }
    census.assertClosed(elements.get(1));
  }
}
