package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.Classifier;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.classifier.ArrayClassifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plain objects, array lists, hash maps and arrays are copied by recursion, which anything else
 * interrupts, as does a long chain. Wherever that happens, it must not show.
 */
class MixedGraphTest {
  /** Each makes a holder of three parts. */
  static Stream<Named<Function<List<Object>, Object>>> holders() {
    return Stream.of(
        Named.of("fields", parts -> new Triple(parts.get(0), parts.get(1), parts.get(2))),
        Named.of("list", ArrayList::new),
        Named.of("array", List::toArray),
        Named.of("map", parts -> keyed(new HashMap<>(), parts, 0, 1, 2)),
        Named.of(
            "access order",
            parts -> keyed(new LinkedHashMap<>(4, 1, true), parts, "c", 2L, Thread.State.NEW)),
        Named.of(
            "mixed keys", parts -> keyed(new LinkedHashMap<>(), parts, "c", null, List.of(1))));
  }

  private static Object keyed(Map<Object, Object> map, List<Object> parts, Object... keys) {
    IntStream.range(0, keys.length).forEach(i -> map.put(keys[i], parts.get(i)));
    return map;
  }

  static final class Triple {
    final Object a;
    final Object b;
    final Object c;

    Triple(Object a, Object b, Object c) {
      this.a = a;
      this.b = b;
      this.c = c;
    }
  }

  private static List<?> partsOf(Object holder) {
    if (holder instanceof Triple triple) {
      return Arrays.asList(triple.a, triple.b, triple.c);
    } else if (holder instanceof Map<?, ?> map) {
      return new ArrayList<>(map.values());
    }
    return holder instanceof Object[] array ? Arrays.asList(array) : (List<?>) holder;
  }

  @ParameterizedTest
  @MethodSource("holders")
  void everyPart_isCopiedOnceWhereverTheRecursionStops(Function<List<Object>, Object> holder) {
    for (int length : new int[] {1, 2, 125, 126, 127, 128, 129, 130, 400}) {
      Object chain = new AtomicReference<>("end");
      for (int i = 0; i < length; i++) {
        Bean twice = new Bean(i, new int[] {i});
        chain = holder.apply(Arrays.asList(i % 3 == 0 ? null : twice, chain, twice));
      }

      Object copy = deepCopy(chain);

      for (int i = length - 1; i >= 0; i--) {
        List<?> originals = partsOf(chain);
        List<?> copies = partsOf(copy);
        Bean twice = (Bean) copies.get(2);
        assertThat(copies).hasSize(3);
        assertThat(copies.get(0)).isSameAs(i % 3 == 0 ? null : twice);
        assertThat(twice.first)
            .isEqualTo(new int[] {i})
            .isNotSameAs(((Bean) originals.get(2)).first);
        chain = originals.get(1);
        copy = copies.get(1);
      }
      assertThat(copy).isNotSameAs(chain).hasToString("end");
    }
  }

  @Test
  void aRefusal_namesThePathThatTheRecursionTook() {
    Object[] array = {"shared", new Bean(0, null).and(Thread.currentThread())};
    Bean root = new Bean(0, new int[0]).and(new ArrayList<>(List.of(1, new Bean(0, null), array)));

    assertThatThrownBy(() -> deepCopy(root))
        .hasMessageStartingWith(
            "Cannot copy java.lang.Thread at Bean.second[2][1] -> Bean.second:");
  }

  /** Hashes by a list that also leads back to it. */
  static final class Team {
    final List<Object> members = new ArrayList<>();
    Object rivals;

    @Override
    public boolean equals(Object other) {
      return other instanceof Team that && members.size() == that.members.size();
    }

    @Override
    public int hashCode() {
      return members.size();
    }
  }

  @Test
  void anOpenCopy_stillHashesAsItsOriginal() {
    Team team = new Team();
    team.members.add(team);
    Team other = new Team();
    team.rivals = Set.of(team, other);
    Bean root = new Bean(0, team.members);

    Team copy = (Team) deepCopy(root).<List<?>>first().get(0);

    assertThat(copy.members).singleElement().isSameAs(copy);
    assertThat(((Set<?>) copy.rivals).contains(copy)).isTrue();
    assertThat((Set<?>) copy.rivals).hasSize(2);
  }

  /** Works its key out when it is first hashed. */
  static final class Member {
    final Set<Member> friends = new HashSet<>();
    final StringBuilder name = new StringBuilder("name");
    List<Object> key;

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      key = key == null ? List.of(name) : key;
      return key.size();
    }
  }

  @Test
  void whatAnElementCachesBeforeItIsFilled_doesNotKeepTheOriginalsParts() {
    Member first = new Member();
    Member second = new Member();
    first.friends.add(second);
    second.key = null;
    Classifier<Member> members = new ArrayClassifier<>(TypeHandlers.deep());
    members.addAll(List.of(first, second));

    Member copy = List.copyOf(members.copy()).get(1);

    var unused = copy.hashCode();
    assertThat(copy.key).singleElement().isSameAs(copy.name).isNotSameAs(second.name);
  }

  @Test
  void aPartThatACopierGivesALaterElement_isCopied() {
    Bean later = new Bean(1, new int[0]);
    Handlers handlers =
        TypeHandlers.builder()
            .copy(
                Locale.class,
                locale -> {
                  later.first = null;
                  later.second = new HashMap<>(Map.of(1, 2));
                  return locale;
                })
            .deep()
            .build();
    Classifier<Bean> beans = new ArrayClassifier<>(handlers);
    beans.addAll(List.of(new Bean(0, Locale.ROOT), later));

    Bean copy = List.copyOf(beans.copy()).get(1);

    assertThat(copy.first).isNull();
    assertThat(copy.second).isEqualTo(Map.of(1, 2)).isNotSameAs(later.second);
  }

  static final class Narrow {
    StringBuilder text;
  }

  @Test
  void aKnownCopyOfAnotherClass_isRefusedWhereItDoesNotFit() {
    Handlers handlers =
        TypeHandlers.builder().copyAs(CharSequence.class, CharSequence::toString).deep().build();
    Narrow narrow = new Narrow();
    narrow.text = new StringBuilder("text");

    for (Object holder : List.of(narrow, new StringBuilder[] {narrow.text})) {
      assertThatThrownBy(() -> Copies.of(new Bean(0, narrow.text).and(holder), handlers))
          .isInstanceOf(CopyException.class)
          .hasMessageContainingAll("Bean.second", "give copyAs a narrower type");
    }
    Bean wide = Copies.of(new Bean(0, narrow.text).and(new Bean(1, narrow.text)), handlers);
    assertThat(wide.<Bean>second().first).isEqualTo("text").isSameAs(wide.first);
  }

  @Test
  void aKeyWithARegisteredCopier_isNotShared() {
    Handlers handlers = TypeHandlers.builder().copy(String.class, String::new).deep().build();
    Bean root = new Bean(0, "key").and(new HashMap<>(Map.of("key", 1)));

    Bean copy = Copies.of(root, handlers);

    assertThat(copy.<Map<Object, ?>>second().keySet())
        .singleElement()
        .isSameAs(copy.first)
        .isNotSameAs("key");
  }

  record Row(List<Object> cells, Object[] more) {}

  @Test
  void theStandardRules_goOnAfterTheSharedMembers() {
    Object text = new AtomicReference<>("text");
    Row row =
        new Row(new ArrayList<>(Arrays.asList("a", null, 1, text, "b")), new Object[] {2, text});

    Row copy = Copies.of(row);

    Object copied = copy.more()[1];
    assertThat(copied).isNotSameAs(text).hasToString("text");
    assertThat(copy.cells()).containsExactly("a", null, 1, copied, "b");
    assertThat(copy.more()).containsExactly(2, copied);
  }
}
