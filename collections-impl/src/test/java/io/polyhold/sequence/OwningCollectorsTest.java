package io.polyhold.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OwningCollectorsTest {
  private final Census census = new Census();

  @Test
  void adopting_inParallel_keepsOrderAndClosesEachOnce() {
    List<Resource> elements = census.makeAll(IntStream.range(0, 5000).toArray());

    try (OwningList<Resource> list =
        elements.parallelStream().collect(OwningCollectors.adopting())) {
      assertThat(list).isEqualTo(elements);
      census.assertClosed();
    }
    census.assertAllClosedOnce();
  }

  @Test
  void adopting_disposesEachRefusedInstanceOnce() {
    Resource kept = census.make(1);
    Resource twin = census.make(1);

    OwningSet<Resource> set =
        Stream.of(kept, twin, kept, twin)
            .parallel()
            .collect(OwningCollectors.adopting(OwningHashSet::new));

    Census.assertSame(set, kept);
    census.assertClosed(twin);
  }

  @Test
  void adopting_null_disposesTheOthers() {
    assertThatThrownBy(
            () ->
                Stream.of(census.make(1), null, census.make(2))
                    .collect(OwningCollectors.adopting())
                    .close())
        .isInstanceOf(NullPointerException.class);

    census.assertAllClosedOnce();
  }

  @Test
  void adopting_byKey_keepsTheFirst() {
    List<Resource> elements = census.makeAll(1, 2, 1);

    OwningMap<Integer, Resource> map =
        elements.stream().collect(OwningCollectors.adopting(each -> each.key, OwningTreeMap::new));

    assertThat(map).containsOnlyKeys(1, 2);
    census.assertClosed(elements.get(2));
  }

  @Test
  void copying_leavesTheOriginals() {
    List<Resource> originals = census.makeAll(1, 2, 1);

    try (OwningList<Resource> list =
            originals.parallelStream().collect(OwningCollectors.copying());
        OwningMap<Integer, Resource> map =
            originals.stream()
                .collect(OwningCollectors.copying(each -> each.key, OwningHashMap::new))) {
      assertThat(list).isEqualTo(originals);
      assertThat(map).hasSize(2);
    }

    assertThat(census.closed()).hasSize(6);
    assertThat(originals).allMatch(each -> each.closes == 0);
  }
}
