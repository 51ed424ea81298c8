package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.DeferredChanges;
import io.polyhold.api.DisposalException;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeferredChangesTest {
  private final Census census = new Census();
  private final KeyedClassifier<Integer, Resource> store = new HashClassifier<>();

  @Test
  void anExceptionInTheTick_losesNothing() {
    List<Resource> all = census.makeAll(1, 2, -3, 4, 5);
    store.putAll(Map.of(1, all.get(0), 2, all.get(1)));

    assertThatThrownBy(
            () -> {
              try (var later = store.defer()) {
                store
                    .values()
                    .forEach(
                        each -> {
                          assertThat(
                                  List.of(
                                      later.erase(1),
                                      later.erase(1),
                                      later.isErased(1),
                                      later.isErased(2)))
                              .containsExactly(true, false, true, false);
                          later.adopt(3, all.get(2));
                          later.adopt(3, all.get(3));
                          later.overwrite(2, all.get(4));
                          throw new ArithmeticException();
                        });
              }
            })
        .isInstanceOf(ArithmeticException.class);

    assertThat(store).isEqualTo(Map.of(2, all.get(4), 3, all.get(2)));
    census.assertClosed(all.get(1), all.get(3), all.get(0));
  }

  @Test
  void aValueThatMovesToAnotherKey_staysOpen() {
    Resource moved = census.make(1);
    try (var audit = OwnershipAudit.start();
        KeyedClassifier<Integer, Resource> audited = new HashClassifier<>()) {
      audited.adopt(1, moved);
      try (var later = audited.defer()) {
        later.erase(1);
        later.adopt(2, moved);
        later.erase(2);
        later.overwrite(2, moved);
        assertThat(later.isErased(2)).isFalse();
      }
      assertThat(audited).containsOnlyKeys(2);
      census.assertClosed();
    }
    census.assertAllClosedOnce();
  }

  @Test
  void whatCannotBeStored_isDisposed() {
    DeferredChanges<Integer, Resource> later = store.defer();
    later.adopt(1, census.make(1));
    later.overwrite(2, census.make(2));
    assertThatThrownBy(() -> later.adopt(null, census.make(3)))
        .isInstanceOf(NullPointerException.class);
    store.close();

    assertThatThrownBy(later::close).hasMessageContaining("is closed");
    later.close();
    assertThatThrownBy(() -> later.adopt(4, census.make(4))).hasMessageContaining("defer() again");
    census.assertAllClosedOnce();
  }

  @Test
  void aParallelLoop_maySpawnAndKill() {
    record Cell(int id) {}
    KeyedClassifier<Integer, Cell> cells = new PackedHashClassifier<>();
    IntStream.range(0, 50_000).forEach(id -> cells.put(id, new Cell(id)));
    AtomicInteger kills = new AtomicInteger();

    try (var later = cells.defer()) {
      cells
          .values()
          .parallelForEach(
              cell -> {
                later.adopt(-1 - cell.id(), cell);
                kills.addAndGet(later.erase(cell.id() / 2) ? 1 : 0);
              });
      assertThatThrownBy(() -> cells.values().parallelForEach(cell -> later.close()))
          .isInstanceOf(ConcurrentModificationException.class);
    }

    assertThat(kills).hasValue(25_000);
    assertThat(cells).hasSize(75_000);
  }

  @Test
  void replace_neverBringsBackWhatHasBeenErased() {
    List<Resource> all = census.makeAll(1, 2, 3, 4, 5);
    store.putAll(Map.of(1, all.get(0), 2, all.get(1)));

    try (var later = store.defer()) {
      later.erase(1);
      later.replace(1, all.get(2));
      later.replace(2, all.get(3));
      later.replace(3, all.get(4));
      assertThat(later.isErased(1)).isTrue();
    }

    assertThat(store).isEqualTo(Map.of(2, all.get(3)));
    census.assertClosed(all.get(4), all.get(1), all.get(2), all.get(0));
  }

  @Test
  void changesThatADisposalAsksFor_areMadeBeforeCloseReturns() {
    IntStream.range(0, 2_000).forEach(id -> store.overwrite(id, census.make(id)));
    DeferredChanges<Integer, Resource> later = store.defer();
    census.onCall(
        (call, leader) -> {
          if (call == Census.Call.CLOSE) {
            later.erase(((Resource) leader).key + 1);
            if (((Resource) leader).key == 5) {
              throw new ArithmeticException();
            }
          }
        });
    later.erase(0);

    assertThatThrownBy(later::close).isInstanceOf(DisposalException.class);

    assertThat(store).isEmpty();
    census.assertAllClosedOnce();
    assertThatThrownBy(() -> later.erase(0)).isInstanceOf(IllegalStateException.class);
  }

  private record Squad(List<String> members) {
    Squad {
      Objects.checkIndex(0, members.size());
    }
  }

  @Test
  void aPackedValueThatHasBecomeUnreadable_canStillBeChanged() {
    List<String> members = new ArrayList<>(List.of("last"));
    Squad fresh = new Squad(List.of("new"));
    KeyedClassifier<Integer, Object> squads = new PackedHashClassifier<>();
    IntStream.range(0, 4).forEach(id -> squads.overwrite(id, new Squad(members)));
    members.clear();

    try (var later = squads.defer()) {
      later.erase(0);
      later.overwrite(1, fresh);
      later.replace(2, "of another class");
      later.adopt(3, fresh);
      later.erase(3);
    }

    assertThat(squads).isEqualTo(Map.of(1, fresh, 2, "of another class"));
  }

  @Test
  void aPackedValueThatHasBecomeUnreadable_canBeOverwrittenAtOnce() {
    List<String> members = new ArrayList<>(List.of("last"));
    Squad fresh = new Squad(List.of("new"));
    KeyedClassifier<Integer, Object> squads = new PackedHashClassifier<>();
    IntStream.range(0, 4).forEach(id -> squads.overwrite(id, new Squad(members)));
    members.clear();

    assertThat(squads.adopt(0, fresh)).isFalse();
    squads.overwrite(0, fresh);
    assertThat(squads.putCopy(1, fresh)).isFalse();
    squads.segment(Squad.class).overwrite(2, fresh);
    squads.segment(Squad.class).subList(3, 4).overwrite(0, fresh);

    assertThat(squads).isEqualTo(Map.of(0, fresh, 1, fresh, 2, fresh, 3, fresh));
  }
}
