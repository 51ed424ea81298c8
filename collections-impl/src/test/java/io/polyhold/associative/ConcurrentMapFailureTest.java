package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Who owns a value that does not get in. A key closes the map where another thread might. */
class ConcurrentMapFailureTest {
  private final Census census = new Census();
  private final OwningConcurrentMap<Key, Resource> map = new OwningConcurrentMap<>();
  private final RuntimeException failure = new RuntimeException("from a key");

  /** All collide, so that the table must compare them once there are many. */
  private static final class Key implements Comparable<Key> {
    final int id;
    Runnable onHash = () -> {};
    Runnable onCompare = () -> {};

    Key(int id) {
      this.id = id;
    }

    @Override
    public int compareTo(Key other) {
      onCompare.run();
      return Integer.compare(id, other.id);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.id == id;
    }

    @Override
    public int hashCode() {
      onHash.run();
      return 0;
    }
  }

  private Key keyThatClosesTheMap() {
    Key key = new Key(0);
    key.onHash =
        () -> {
          key.onHash = () -> {};
          map.close();
        };
    return key;
  }

  private void fail() {
    throw failure;
  }

  @Test
  void adopt_underAKeyThatIsTaken_disposesTheNewcomer() {
    Resource first = census.make(1);
    Resource second = census.make(2);

    assertThat(map.adopt(new Key(0), first)).isTrue();
    assertThat(map.adopt(new Key(0), second)).isFalse();

    census.assertClosed(second);
    assertThat(map.erase(new Key(1))).isFalse();
    assertThat(map.erase(null)).isFalse();
    assertThat(map.erase(new Key(0))).isTrue();
    census.assertAllClosedOnce();
  }

  @Test
  void disown_returnsEveryEntryOpen() {
    Resource value = census.make(1);
    map.overwrite(new Key(0), value);

    assertThat(map.disown()).containsExactly(Map.entry(new Key(0), value));

    map.close();
    census.assertClosed();
  }

  @Test
  void release_refusesAnInstanceThatAnotherKeyStillHolds() {
    Resource value = census.make(1);
    map.overwrite(new Key(0), value);
    map.overwrite(new Key(1), value);

    assertThatThrownBy(() -> map.release(new Key(0))).isInstanceOf(OwnershipException.class);
    assertThat(map).hasSize(2);

    map.erase(new Key(1));
    census.assertClosed();
    map.release(new Key(0)).close();
    census.assertAllClosedOnce();
  }

  @Test
  void aValueThatWasTurnedAway_isNotCountedAsStored() {
    Resource value = census.make(1);
    assertThat(map.replace(new Key(0), value)).isNull();

    map.compute(new Key(0), (key, old) -> value);
    map.overwrite(new Key(1), value);
    map.erase(new Key(0));
    census.assertClosed();

    map.erase(new Key(1));
    census.assertAllClosedOnce();
  }

  @Test
  void overwrite_overtakenByClose_leavesTheValueWithTheCaller() {
    assertThatIllegalStateException()
        .isThrownBy(() -> map.overwrite(keyThatClosesTheMap(), census.make(1)));

    assertThat(map).isEmpty();
    census.assertClosed();
  }

  @Test
  void adopt_overtakenByClose_disposesTheValue() {
    assertThatIllegalStateException()
        .isThrownBy(() -> map.adopt(keyThatClosesTheMap(), census.make(1)));

    assertThat(map).isEmpty();
    census.assertAllClosedOnce();
  }

  @Test
  void compute_overtakenByClose_disposesItsResult() {
    assertThatIllegalStateException()
        .isThrownBy(() -> map.compute(keyThatClosesTheMap(), (key, old) -> census.make(1)));

    assertThat(map).isEmpty();
    assertThat(census.made()).hasSize(1);
    census.assertAllClosedOnce();
  }

  @Test
  void aClosedMap_refusesEvenWhatWouldStoreNothing() {
    map.close();
    Resource value = census.make(1);

    assertThatIllegalStateException().isThrownBy(() -> map.putAll(Map.of()));
    assertThatIllegalStateException().isThrownBy(() -> map.replace(new Key(0), value));
    assertThatIllegalStateException().isThrownBy(() -> map.replace(new Key(0), value, value));
    census.assertClosed();
  }

  @Test
  void compute_whoseResultTheTableCannotPlace_disposesIt() {
    for (int id = 1; id <= 100; id++) {
      map.overwrite(new Key(id), census.make(id));
    }
    Resource result = census.make(0);

    assertThatThrownBy(
            () ->
                map.compute(
                    new Key(0),
                    (key, old) -> {
                      key.onCompare = this::fail;
                      return result;
                    }))
        .isSameAs(failure);

    census.assertClosed(result);
    map.close();
    census.assertAllClosedOnce();
  }

  @Test
  void putAll_thatFailsHalfway_disposesWhatItHasDisplaced() {
    Resource displaced = census.make(1);
    map.overwrite(new Key(0), displaced);
    Key bad = new Key(1);
    Map<Key, Resource> entries = new LinkedHashMap<>();
    entries.put(new Key(0), census.make(2));
    entries.put(bad, census.make(3));
    bad.onHash = this::fail;

    assertThatThrownBy(() -> map.putAll(entries)).isSameAs(failure);

    census.assertClosed(displaced);
    assertThat(map.values()).extracting(value -> value.key).containsExactly(2);
  }
}
