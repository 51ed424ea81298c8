package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.KeyedClassifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loops that take a key, at a size where they are specialized. */
class KeyedLoopsTest {
  private record Egg(int age) {}

  private record Hen(int id) {}

  private static Map<Integer, Object> fill(Map<Integer, Object> map) {
    for (int id = 0; id < 4 * LoopSlot.HOT; id++) {
      map.put(id, id % 2 == 0 ? new Egg(id % 7) : new Hen(id));
    }
    map.keySet().removeIf(id -> id % 11 == 0);
    return map;
  }

  private static Map<Integer, Object> store(boolean packed) {
    return fill(packed ? new PackedHashClassifier<>() : new HashClassifier<>());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void loops_doWhatAHashMapsDo(boolean packed) {
    Map<Integer, Object> store = store(packed);
    Map<Integer, Object> model = fill(new HashMap<>());
    List<Consumer<Map<Integer, Object>>> steps =
        List.of(
            map ->
                map.replaceAll(
                    (id, each) ->
                        each instanceof Egg egg
                            ? (egg.age() == 6 ? new Hen(id) : new Egg(egg.age() + 1))
                            : each),
            map ->
                map.entrySet()
                    .removeIf(entry -> entry.getKey() % 5 == 0 && entry.getValue() instanceof Hen),
            map ->
                map.entrySet()
                    .removeIf(
                        entry ->
                            entry.getValue() instanceof Egg
                                && entry.setValue(new Egg(entry.getKey())).equals(new Egg(3))));

    for (Consumer<Map<Integer, Object>> step : steps) {
      step.accept(store);
      step.accept(model);

      Map<Integer, Object> visited = new HashMap<>();
      store.forEach(visited::put);
      assertThat(visited.equals(model) && model.equals(store)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void loops_refuseToGoOnAfterAChange(boolean packed) {
    Map<Integer, Object> store = store(packed);
    int size = store.size();

    assertThatThrownBy(() -> store.replaceAll((id, each) -> store.remove(id)))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(
            () -> store.entrySet().removeIf(entry -> entry.setValue("of another class") != null))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThatThrownBy(() -> store.forEach((id, each) -> store.remove(id)))
        .isInstanceOf(ConcurrentModificationException.class);
    assertThat(store.size()).isEqualTo(size - 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void removeIf_onEntries_saysWhetherItRemovedAny(boolean packed) {
    Map<Integer, Object> store = store(packed);

    assertThat(store.entrySet().removeIf(entry -> entry.getKey() == 1)).isTrue();
    assertThat(store.entrySet().removeIf(entry -> entry.getKey() == 1)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void entryThatAPredicateKeeps_staysLive(boolean packed) {
    Map<Integer, Object> store = store(packed);
    List<Map.Entry<Integer, Object>> kept = new ArrayList<>();

    store.entrySet().removeIf(entry -> entry.getKey() == 1 && !kept.add(entry));

    assertThat(kept.get(0).setValue(new Egg(0))).isEqualTo(new Hen(1));
    assertThat(store.put(1, new Egg(1))).isEqualTo(new Egg(0));
    assertThat(kept.get(0).getValue()).isEqualTo(new Egg(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void replaceAll_thatChangesClasses_isSetValueOnEachEntryInTurn(boolean packed) {
    for (int period : new int[] {1, 2, 3, 50}) {
      Map<Integer, Object> store = store(packed);
      Map<Integer, Object> model = store(packed);
      List<Object> seen = new ArrayList<>();
      List<Object> expected = new ArrayList<>();

      store.replaceAll(hatching(store, period, seen));
      BiFunction<Integer, Object, Object> function = hatching(model, period, expected);
      for (Map.Entry<Integer, Object> entry : new ArrayList<>(model.entrySet())) {
        entry.setValue(function.apply(entry.getKey(), entry.getValue()));
      }

      assertThat(seen).isEqualTo(expected);
      assertThat(List.copyOf(store.keySet())).isEqualTo(List.copyOf(model.keySet()));
      assertThat(store).isEqualTo(model);
    }
  }

  /** Changes the class of some values, and notes each key with the number of hens at the time. */
  private static BiFunction<Integer, Object, Object> hatching(
      Map<Integer, Object> store, int period, List<Object> seen) {
    List<Hen> hens = ((KeyedClassifier<Integer, Object>) store).segment(Hen.class);
    return (id, each) -> {
      seen.add(List.of(id, hens.size()));
      if (id / 2 % period != 0) {
        return each;
      }
      return each instanceof Egg ? new Hen(id) : id % 3 == 0 ? "soup" : new Egg(0);
    };
  }
}
