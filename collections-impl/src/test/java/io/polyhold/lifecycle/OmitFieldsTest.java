package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class OmitFieldsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @interface Id {}

  private static final Handlers WITHOUT_IDS =
      TypeHandlers.builder()
          .omitFields(field -> field.isAnnotationPresent(Id.class))
          .deep()
          .build();
  private static final Handlers WITHOUT_TRANSIENTS =
      TypeHandlers.builder()
          .omitFields(field -> Modifier.isTransient(field.getModifiers()))
          .deep()
          .build();

  static class Entity {
    @Id final long id;
    @Id Object session = Thread.currentThread();

    Entity(long id) {
      this.id = id;
    }
  }

  static final class Order extends Entity {
    final int[] amounts = {3};
    transient boolean dirty = true;

    Order(long id) {
      super(id);
    }
  }

  record Line(@Id int id, @Id String note, int amount) {}

  @Test
  void aFieldThatPasses_isZero_andWhatItHeldIsNotVisited() {
    Order order = new Order(7);

    Order copy = Copies.of(order, WITHOUT_IDS);

    assertThat(copy).extracting("id", "session", "dirty").containsExactly(0L, null, true);
    assertThat(copy.amounts).isNotSameAs(order.amounts).containsExactly(3);
    assertThat(order.id).isEqualTo(7);
  }

  @Test
  void severalTests_addUp_andOtherHandlersKeepTheFields() {
    Handlers both =
        TypeHandlers.builder()
            .omitFields(field -> field.getName().equals("session"))
            .omitFields(field -> field.getType() == boolean.class)
            .deep()
            .build();

    assertThat(Copies.of(new Order(7), both)).extracting("id", "dirty").containsExactly(7L, false);
    assertThat(Bean.deepCopy(new Line(1, "a", 2))).isEqualTo(new Line(1, "a", 2));
  }

  @Test
  void theStandardRules_omitNoField() {
    Handlers standard = TypeHandlers.builder().omitFields(field -> true).build();

    assertThat(Copies.of(new Line(1, "a", 2), standard)).isEqualTo(new Line(1, "a", 2));
  }

  @Test
  void aRecord_losesItsComponents_alsoWhereItIsPacked() {
    for (Collection<Line> lines :
        List.<Collection<Line>>of(
            new PackedClassifier<>(),
            new PackedArrayList<>(),
            new PackedClassifier<>(WITHOUT_IDS))) {
      for (int i = 0; i < 100; i++) {
        lines.add(new Line(1, "a", 2));
      }

      assertThat(Copies.of(new Bean(0, lines), WITHOUT_IDS).<Collection<Line>>first())
          .hasSize(100)
          .containsOnly(new Line(0, null, 2));
    }
  }

  @SuppressWarnings({"serial", "JdkObsolete"})
  static final class Registry extends Hashtable<String, String> {
    transient Object listener = Thread.currentThread();
  }

  @Test
  void aSubclassOfTheJdks_keepsWhatItInherits() {
    Registry registry = new Registry();
    registry.put("a", "b");

    Registry copy = Copies.of(registry, WITHOUT_TRANSIENTS);

    assertThat(copy).isEqualTo(Map.of("a", "b"));
    assertThat(copy.listener).isNull();
  }

  static final class Key {
    @Id final String tag;
    final String name;
    int cached;

    Key(String tag, String name) {
      this.tag = tag;
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key that && Objects.equals(tag, that.tag) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      if (cached == 0) {
        cached = Objects.hash(tag, name);
      }
      return cached;
    }
  }

  @Test
  void aKeyThatLosesAField_isFoundByWhatIsLeft_orRefusedIfThatIsAmbiguous() {
    Map<Key, Integer> map = new HashMap<>(Map.of(new Key("a", "name"), 1));

    assertThat(Copies.of(map, WITHOUT_IDS)).containsEntry(new Key(null, "name"), 1);
    map.put(new Key("b", "name"), 2);
    assertThatThrownBy(() -> Copies.of(map, WITHOUT_IDS)).hasMessageContaining("would be lost");
  }

  record Strict(@Id String id) {
    Strict {
      Objects.requireNonNull(id);
    }
  }

  @Test
  void whatCannotDoWithoutAField_isRefused() {
    assertThatThrownBy(() -> Copies.of(new Bean(0, new Strict("a")), WITHOUT_IDS))
        .isInstanceOf(CopyException.class)
        .hasMessageContainingAll("at Bean.first", "without its omitted [id]");
    assertThatThrownBy(() -> Copies.of(ImmutableList.of(1, 2), WITHOUT_TRANSIENTS))
        .hasMessageContaining("only fields of your own classes");
    assertThatThrownBy(new ArrayClassifier<Order>(WITHOUT_IDS)::compact)
        .hasMessageContaining("would lose for good");
  }
}
