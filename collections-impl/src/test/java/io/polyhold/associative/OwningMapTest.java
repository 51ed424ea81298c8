package io.polyhold.associative;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(
    names = {"HASH_MAP", "TREE_MAP", "MAP_ADAPTER", "HASH_CLASSIFIER", "PACKED_HASH_CLASSIFIER"})
class OwningMapTest {
  @Parameter Kind kind;

  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);
  private final Resource d = census.make(4);
  private final Key ka = a.mapKey();
  private final Key kb = b.mapKey();
  private final Key kc = c.mapKey();
  private OwnershipAudit audit;
  private OwningMap<Key, Resource> map;

  /** The audit checks that every exit and entrance was entered in the books. */
  @BeforeEach
  void fill() {
    audit = OwnershipAudit.start();
    map = kind.of(a, b).map();
  }

  @AfterEach
  void audit() {
    long held = map.values().stream().map(Resource::toString).distinct().count();
    Throwable report = catchThrowable(audit::close);
    if (held == 0) {
      assertThat(report).isNull();
    } else {
      assertThat(report.getMessage().lines().skip(1))
          .singleElement()
          .asString()
          .contains("left open with " + held + " disposable");
    }
  }

  @Test
  void returnedValues_stayAlive() {
    assertThat(map.put(ka, c)).isSameAs(a);
    assertThat(map.replace(ka, d)).isSameAs(c);
    assertThat(map.entrySet().iterator().next().setValue(a)).isSameAs(d);
    assertThat(map.remove(kb)).isSameAs(b);
    assertThat(map.putIfAbsent(ka, c)).isSameAs(a);

    census.assertClosed();
  }

  @Test
  void otherRemovals_dispose() {
    map.overwrite(ka, c);
    assertThat(map.replace(ka, b, d)).isFalse();
    assertThat(map.replace(ka, c, d)).isTrue();
    assertThat(map.remove(ka, b)).isFalse();
    assertThat(map.remove(ka, census.make(4))).isTrue();
    assertThat(map.erase(kb)).isTrue();
    assertThat(map.erase(kb)).isFalse();

    census.assertClosed(a, c, d, b);
  }

  @Test
  void overwrite_ofAnAbsentKey_stores() {
    map.overwrite(kc, c);

    assertThat(map.at(kc)).isSameAs(c);
    census.assertClosed();
  }

  @Test
  void putCopy_disposesTheDisplaced() {
    assertThat(map.putCopy(ka, c)).isFalse();

    assertThat(map.at(ka)).isEqualTo(c).isNotSameAs(c);
    census.assertClosed(a);
  }

  @Test
  void entry_followsLaterChanges() {
    Map.Entry<Key, Resource> entry = map.entrySet().iterator().next();

    map.overwrite(ka, c);
    assertThat(entry.getValue()).isSameAs(c);
    assertThat(map.remove(ka)).isSameAs(c);
    assertThat(entry).hasToString("k1=" + c);
  }

  @Test
  void refreshedWithItself_closesNothing() {
    map.overwrite(ka, map.get(ka));
    map.putAll(new HashMap<>(map));
    map.putAll(map.asRich());
    map.putAll(Map.of(ka, b, kb, a));
    assertThat(map.replace(ka, b, b)).isTrue();

    assertThat(map.at(ka)).isSameAs(b);
    census.assertClosed();
  }

  @Test
  void putAll_disposesTheDisplacedButRefusesAnotherOwner() {
    map.putAll(Map.of(ka, c, kc, d));
    census.assertClosed(a);

    assertThatThrownBy(() -> kind.of().map().putAll(map)).isInstanceOf(OwnershipException.class);
  }

  @Test
  void keysAndEntries_disposeOnRemoval() {
    map.putAll(Map.of(kc, c, d.mapKey(), d));

    map.keySet().retainAll(List.of(kb, kc, d.mapKey()));
    map.keySet().remove(kb);
    map.entrySet().remove(Map.entry(kc, c));
    map.entrySet().removeIf(entry -> entry.getValue() == d);

    census.assertClosed(a, b, c, d);
  }

  @Test
  void entry_afterRemoval_cannotBeSet() {
    Map.Entry<Key, Resource> entry = map.entrySet().iterator().next();
    map.erase(ka);

    assertThatThrownBy(() -> entry.setValue(c)).isInstanceOf(IllegalStateException.class);
    census.assertClosed(a);
  }

  @Test
  void replacingFunctions_ownWhatTheyDoNotReturn() {
    try (OwningList<Resource> retired = new OwningArrayList<>()) {
      assertThat(map.compute(ka, (key, old) -> retired.add(old) ? c : old)).isSameAs(c);
      map.merge(kb, d, (old, value) -> retired.add(old) ? value : old);
      map.computeIfPresent(kb, (key, old) -> retired.add(old) ? null : old);
      map.replaceAll((key, old) -> retired.add(old) ? census.make(-1) : old);
      assertThatThrownBy(() -> map.compute(ka, (key, old) -> map.remove(ka)))
          .isInstanceOf(ConcurrentModificationException.class);

      census.assertClosed();
      assertThat(map).containsOnlyKeys(ka);
    }
    census.assertClosed(c, d, b, a);
  }

  @Test
  void removeAll_ofAFewKeys_saysWhetherItRemovedAny() {
    map.putAll(Map.of(kc, c, d.mapKey(), d));

    assertThat(map.keySet().removeAll(List.of(ka, kb))).isTrue();
    assertThat(map.keySet().removeAll(List.of(ka))).isFalse();

    census.assertClosed(b, a);
  }

  @Test
  void computeIfAbsent_ownsWhatItMakes() {
    assertThat(map.computeIfAbsent(kc, unused -> c)).isSameAs(c);
    assertThat(map.computeIfAbsent(kc, unused -> d)).isSameAs(c);

    census.assertClosed();
  }

  @Test
  void atAndRelease() {
    assertThatThrownBy(() -> map.at(kc))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("k3");
    assertThat(map.release(kc).isEmpty()).isTrue();
    map.put(kc, b);
    assertThatThrownBy(() -> map.release(kb).close()).isInstanceOf(OwnershipException.class);
    map.erase(kc);

    assertThat(map.release(ka).release()).isSameAs(a);
    census.assertClosed();
  }

  @Test
  void nullKey_isRejectedAndAdoptStillTakes() {
    assertThatThrownBy(() -> map.put(null, c))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("Nullable");
    assertThatThrownBy(() -> map.adopt(null, d)).isInstanceOf(NullPointerException.class);

    census.assertClosed(d);
  }

  @Test
  void transferKey_movesOneValue() {
    try (OwningMap<Key, Resource> source = kind.of(census.make(1), c, d).map()) {
      assertThat(map.transferKey(kc, source)).isTrue();
      assertThat(map.transferKey(kc, source)).isFalse();
      assertThat(map.transferKey(ka, source)).isFalse();

      assertThat(source).containsOnlyKeys(ka, d.mapKey());
      assertThat(map.remove(kc)).isSameAs(c);
    }
  }
}
