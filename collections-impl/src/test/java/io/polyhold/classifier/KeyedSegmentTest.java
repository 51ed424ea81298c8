package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.OwningListView;
import io.polyhold.api.Segment;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.testing.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(names = {"HASH_CLASSIFIER", "PACKED_HASH_CLASSIFIER"})
class KeyedSegmentTest {
  private record Score(int points) implements Comparable<Score> {
    @Override
    public int compareTo(Score other) {
      return Integer.compare(points, other.points);
    }
  }

  @Parameter Kind kind;

  private KeyedClassifier<String, Object> store;
  private Segment<Score> scores;

  @BeforeEach
  @SuppressWarnings("unchecked")
  void fill() {
    store = (KeyedClassifier<String, Object>) kind.of().owner();
    scores = store.segment(Score.class);
    store.put("other", "text");
    List.of("ccc", "a", "dddd", "bb").forEach(key -> store.put(key, new Score(key.length())));
  }

  private void assertKeys(String... keys) {
    assertThat(store.keySet()).containsExactly(keys);
    assertThat(keys)
        .filteredOn(key -> !key.equals("other"))
        .allMatch(key -> store.get(key).equals(new Score(key.length())));
  }

  @Test
  void sort_movesEachKeyWithItsValue() {
    scores.subList(0, 3).sort(null);
    assertKeys("other", "a", "ccc", "dddd", "bb");
    scores.reversed().sort(null);
    assertKeys("other", "dddd", "ccc", "bb", "a");
    scores.asRich().sortThis();
    assertKeys("other", "a", "bb", "ccc", "dddd");
  }

  @Test
  void sort_failsAnIteratorOverTheKeys() {
    Iterator<String> keys = store.keySet().iterator();
    keys.next();
    keys.next();

    scores.sort(null);

    assertThatThrownBy(keys::remove).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void removal_takesTheKeyAndKeepsTheOrder() {
    assertThat(scores.remove(0)).isEqualTo(new Score(3));
    assertKeys("other", "a", "dddd", "bb");
  }

  @Test
  void partialRemoval_takesTheRightKeys() {
    assertThat(scores.releaseIf(score -> score.points == 3)).containsExactly(new Score(3));
    assertKeys("other", "a", "dddd", "bb");
    scores.reversed().removeIf(score -> score.points == 4);
    assertKeys("other", "a", "bb");
    new OwningHashSet<>(List.of(new Score(2))).transferFrom(scores.subList(0, 2));
    assertKeys("other", "bb");
  }

  @Test
  void inMidReplacement_aLookupFindsTheNewValueAndACopyIsWhole() {
    List<Object> found = new ArrayList<>();
    List<KeyedClassifier<String, Object>> copies = new ArrayList<>();

    store.replaceValues(
        each -> {
          found.add(store.get("ccc"));
          copies.add(store.copy());
          return each instanceof Score score ? (Object) score.points : each;
        });

    assertThat(found).containsExactly(new Score(3), new Score(3), 3, 3, 3);
    store = copies.get(4);
    assertKeys("other", "ccc", "a", "dddd", "bb");
  }

  @Test
  void forEach_ofAClass_keepsToTheSegment() {
    List<Object> visited = new ArrayList<>();

    scores.forEach(Comparable.class, visited::add);

    assertThat(visited).hasSize(4).isEqualTo(scores);
  }

  @Test
  void set_givesAKeyANewValue() {
    assertThat(scores.set(1, new Score(9))).isEqualTo(new Score(1));
    assertThat(store).containsEntry("a", new Score(9)).hasSize(5);
  }

  @Test
  void insertion_isRefused() {
    assertThatThrownBy(() -> scores.add(new Score(5)))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("needs a key");
    assertThatThrownBy(() -> store.segment(Comparable.class)).hasMessageContaining("allOf");
    assertKeys("other", "ccc", "a", "dddd", "bb");
  }

  @Test
  void aLoop_mayChangeTheOtherSegments() {
    scores.forEach(score -> store.put("note " + score.points, "text"));
    assertThat(store).hasSize(9);
  }

  @Test
  void trimToSize_keepsEveryKeyWhenAnEarlierSegmentGoes() {
    store.erase("other");
    store.trimToSize();
    assertKeys("ccc", "a", "dddd", "bb");
    store = store.copy();
    store.erase("ccc");
    assertKeys("bb", "a", "dddd");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reverseThisAndShuffleThis_moveEachKeyWithItsValue(boolean packed) {
    record Unit(int id) {}
    KeyedClassifier<Integer, Unit> units =
        packed ? new PackedHashClassifier<>() : new HashClassifier<>();
    IntStream.range(0, 9).forEach(id -> units.overwrite(id, new Unit(id)));
    Segment<Unit> segment = units.segment(Unit.class);
    List<Unit> model = new ArrayList<>(segment);

    segment.asRich().reverseThis();
    Collections.reverse(model);
    ((OwningListView<Unit>) segment.subList(2, 8).reversed()).asRich().shuffleThis(new Random(1));
    Collections.shuffle(
        com.google.common.collect.Lists.reverse(model.subList(2, 8)), new Random(1));
    assertThat(segment).isEqualTo(model);
    segment.asRich().shuffleThis();

    assertThat(units).hasSize(9).allSatisfy((id, unit) -> assertThat(unit.id()).isEqualTo(id));
  }
}
