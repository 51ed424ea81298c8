package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.badlogic.ashley.core.Component;
import com.badlogic.ashley.core.Engine;
import com.badlogic.ashley.core.Entity;
import com.badlogic.ashley.core.Family;
import com.badlogic.gdx.utils.ObjectMap;
import com.badlogic.gdx.utils.ObjectSet;
import com.badlogic.gdx.utils.OrderedMap;
import com.badlogic.gdx.utils.OrderedSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tables of libGDX, which are no collections, and an Ashley engine, which is made of them. */
class GameLibrariesTest {
  private final List<Bean> keys = IntStream.range(0, 40).mapToObj(i -> new Bean(i, null)).toList();

  @Test
  void aSet_findsItsMembers_andKeepsItsOrder() {
    for (ObjectSet<Bean> set : List.of(new ObjectSet<Bean>(), new OrderedSet<Bean>())) {
      keys.forEach(set::add);

      Bean copy = deepCopy(new Bean(0, set).and(keys));

      ObjectSet<Bean> copied = copy.first();
      assertThat(copy.<List<Bean>>second()).allMatch(copied::contains).hasSize(copied.size);
      if (copied instanceof OrderedSet<Bean> ordered) {
        assertThat(ordered.orderedItems().toArray(Bean.class))
            .containsExactlyElementsOf(copy.<List<Bean>>second());
      }
    }
  }

  @Test
  void aMap_findsItsKeys_andKeepsItsOrder() {
    for (ObjectMap<Bean, Bean> map :
        List.of(new ObjectMap<Bean, Bean>(), new OrderedMap<Bean, Bean>())) {
      keys.forEach(key -> map.put(key, keys.get(39 - key.number)));

      Bean copy = deepCopy(new Bean(0, map).and(keys));

      ObjectMap<Bean, Bean> copied = copy.first();
      List<Bean> copiedKeys = copy.second();
      assertThat(copiedKeys).allMatch(key -> copied.get(key) == copiedKeys.get(39 - key.number));
      if (copied instanceof OrderedMap<Bean, Bean> ordered) {
        assertThat(ordered.orderedKeys().toArray(Bean.class)).containsExactlyElementsOf(copiedKeys);
      }
    }
  }

  static final class Position implements Component {}

  @Test
  void anEngine_isRefusedForItsPooledFamilies_andIsRightOnceThoseAreShared() {
    Family placed = Family.all(Position.class).get();
    Engine engine = new Engine();
    engine.addEntity(new Entity().add(new Position()));
    assertThat(engine.getEntitiesFor(placed)).hasSize(1);

    assertThatThrownBy(() -> deepCopy(engine)).hasMessageContainingAll("Family", "share(...) it");
    Engine copy = Copies.of(engine, TypeHandlers.builder().share(Family.class).deep().build());
    copy.addEntity(new Entity().add(new Position()));

    assertThat(copy.getEntitiesFor(placed).size()).isEqualTo(2);
    assertThat(engine.getEntitiesFor(placed).size()).isEqualTo(1);
  }
}
