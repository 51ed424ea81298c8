package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A record's copy goes through its constructor, which may copy a component but not change it. */
@ParameterizedClass
@MethodSource("rules")
class AlteringConstructorsTest {
  @Parameter Handlers handlers;

  static Stream<Named<Handlers>> rules() {
    return Stream.of(
        Named.of("standard", TypeHandlers.standard()),
        Named.of("deep", TypeHandlers.deep()),
        Named.of("standard, omitting", TypeHandlers.builder().omit(UUID.class).build()),
        Named.of("deep, omitting", TypeHandlers.builder().omit(UUID.class).deep().build()));
  }

  private record Holder(Object part) {}

  private record Altered<T>(T value) {
    static UnaryOperator<Object> alter = value -> value;

    @SuppressWarnings("unchecked")
    Altered {
      value = (T) alter.apply(value);
    }
  }

  @SuppressWarnings("unchecked")
  private <T> Throwable copyThrough(T value, UnaryOperator<T> constructor) {
    Altered.alter = (UnaryOperator<Object>) constructor;
    try {
      Altered<T> original = new Altered<>(value);
      return catchThrowable(() -> Copies.of(original, handlers));
    } finally {
      Altered.alter = each -> each;
    }
  }

  private static void assertRefused(Throwable... outcomes) {
    for (int i = 0; i < outcomes.length; i++) {
      assertThat(outcomes[i])
          .as("case %s", i)
          .isInstanceOf(CopyException.class)
          .hasMessageContaining("constructor changes");
    }
  }

  @Test
  void aConstructorThatReplacesAPart_isRefused() {
    assertRefused(
        copyThrough(Path.of("a"), Path.of("conf")::resolve),
        copyThrough("a", text -> text + "!"),
        copyThrough(LocalDate.EPOCH, date -> date.plusDays(1)),
        copyThrough(new Date(1), date -> new Date(date.getTime() * 2)),
        copyThrough(List.of("a"), list -> List.of(list.get(0) + "!")),
        copyThrough(List.of("a"), list -> new ArrayList<>(List.of(list.get(0) + "!"))),
        copyThrough(Set.of(1), set -> Set.of(set.iterator().next() + 1)),
        copyThrough(Map.of("a", 1), map -> Map.of("a", map.get("a") + 1)),
        copyThrough(Optional.of(1), optional -> optional.map(n -> n + 1)),
        copyThrough(new Holder(1), holder -> new Holder((int) holder.part() + 1)),
        copyThrough(List.of("a", "b"), list -> List.of(list.get(1), list.get(0))),
        copyThrough((Object) 1, number -> number instanceof Integer ? "1" : (Object) 1));
  }

  @Test
  void aConstructorThatDropsOrSuppliesAPart_isRefused() {
    assertRefused(
        copyThrough(null, text -> text == null ? "default" : null),
        copyThrough("given", text -> text == null ? "default" : null));
  }

  @Test
  void aConstructorThatChangesAPartInPlace_isRefused() {
    assertRefused(
        copyThrough(new int[] {1}, array -> array[0]++ > 0 ? array : null),
        copyThrough(new StringBuilder(), text -> text.append("!")),
        copyThrough(new ArrayList<String>(), list -> list.add("more") ? list : null),
        copyThrough(
            new ArrayList<>(List.of(UUID.randomUUID(), "a")), list -> list.add("b") ? list : null),
        copyThrough(
            new HashMap<Integer, String>(), map -> map.put(map.size(), "") == null ? map : null),
        copyThrough(
            new TreeMap<>(Map.of("a", 1)),
            map -> map.merge("a", 1, Integer::sum) > 0 ? map : null));
  }

  @Test
  void aConstructorThatCopiesDefensively_isFine() {
    assertThat(
            Arrays.asList(
                copyThrough(Path.of("a/../b"), Path::normalize),
                copyThrough(new Date(1), date -> new Date(date.getTime())),
                copyThrough(new int[][] {{1}}, grid -> new int[][] {grid[0].clone()}),
                copyThrough(List.of(new int[1], new Date()), ArrayList::new),
                copyThrough(Set.of(new AtomicInteger(), new int[1], "a", 1, 2.0), HashSet::new),
                copyThrough(Map.of(new Date(1), new int[1], "b", 2), HashMap::new),
                copyThrough(
                    new Holder(new int[1]), holder -> new Holder(((int[]) holder.part()).clone())),
                copyThrough(new AtomicInteger(3), n -> new AtomicInteger(n.get())),
                copyThrough(new StringBuilder("a"), StringBuilder::new),
                copyThrough(new Holder(new Date()), holder -> holder)))
        .containsOnlyNulls();
  }

  @Test
  void aConstructorThatReordersASet_isFine() {
    UnaryOperator<Set<Integer>> reversing =
        set -> set.iterator().next() == 1 ? new TreeSet<>(set).descendingSet() : new TreeSet<>(set);

    assertThat(copyThrough(new LinkedHashSet<>(List.of(2, 1)), reversing)).isNull();
  }

  @Test
  void aPartThatLosesOmittedMembers_isNotTakenForAltered() {
    UUID out = UUID.randomUUID();

    assertThat(
            Stream.of(
                    out,
                    new Holder(out),
                    Optional.of(out),
                    new AtomicReference<>(out),
                    new Object[] {"a", out},
                    new ArrayList<>(List.of("a", out, List.of(out, "b"))),
                    Set.of("a", out),
                    Nullable.of(out),
                    Map.entry("a", List.of(out)),
                    Lists.mutable.of("a", out),
                    Lists.immutable.of("a", out),
                    Maps.immutable.of("a", out, "b", "c"),
                    new ArrayDeque<>(List.of("a", out)),
                    Map.of("a", out, out, "b", "c", "d"))
                .map(part -> copyThrough(part, same -> same)))
        .containsOnlyNulls();
    assertThat(copyThrough(List.of("a", out, List.of(out)), ArrayList::new)).isNull();
  }
}
