package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each view and wrapper that this JDK has, beside the collection that it shows. */
@SuppressWarnings("JdkObsolete")
class JdkViewsTest {
  /** Nothing says which collection these belong to, as the manual's traps warn. */
  private static final String WINDOWS =
      ".*(subList|(sub|head|tail|descending)Set|TreeSet.*reversed|SkipListMap.*[kK]eySet/0, rev|TreeMap.*[kK]eySet/0, rev).*";

  /** A sorted map's sequenced views hide their map altogether. */
  private static final String REFUSED = "(Tree|ConcurrentSkipList)Map.*sequenced.*";

  static Stream<Object> owners() {
    List<List<?>> keys =
        List.of(
            IntStream.range(-1, 5).boxed().toList(),
            IntStream.range(1, 7).mapToObj(day -> LocalDate.of(2020, 1, day)).toList(),
            List.of(DayOfWeek.values()));
    List<Object> owners = new ArrayList<>(List.of(EnumSet.allOf(DayOfWeek.class)));
    for (List<?> members : keys) {
      Map<Object, Object> map = new LinkedHashMap<>();
      members.forEach(key -> map.put(key, key));
      owners.addAll(
          List.of(new ArrayList<>(members), new LinkedList<>(members), new ArrayDeque<>(members)));
      owners.addAll(
          List.of(new HashSet<>(members), new LinkedHashSet<>(members), new TreeSet<>(members)));
      owners.addAll(List.of(new CopyOnWriteArrayList<>(members), new Hashtable<>(map), map));
      owners.addAll(List.of(new HashMap<>(map), new TreeMap<>(map)));
      owners.addAll(List.of(new ConcurrentHashMap<>(map), new ConcurrentSkipListMap<>(map)));
    }
    owners.add(new EnumMap<>(Map.of(DayOfWeek.MONDAY, 0, DayOfWeek.FRIDAY, 1)));
    return owners.stream();
  }

  private static Collection<?> membersOf(Object view) {
    return view instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) view;
  }

  private static void check(String name, Object view, Object owner, boolean isConnected) {
    Bean first = deepCopy(new Bean(0, view).and(owner));
    Bean second = deepCopy(new Bean(0, owner).and(view));
    for (List<Object> copies :
        List.of(List.of(first.first, first.second), List.of(second.second, second.first))) {
      assertThat(new ArrayList<Object>(membersOf(copies.get(0))))
          .as(name)
          .isEqualTo(new ArrayList<>(membersOf(view)));
      membersOf(copies.get(1)).clear();
      assertThat(membersOf(view)).as(name).isNotEmpty();
      if (isConnected) {
        assertThat(membersOf(copies.get(0))).as(name).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("owners")
  void eachView_showsTheCopy(Object owner) {
    List<?> keys = List.copyOf(membersOf(owner));
    BiFunction<Method, Integer, Object> arguments =
        (method, i) -> ViewSearch.argument(method, i, keys.get(1), keys.get(keys.size() - 1));
    for (ViewSearch.Route route : ViewSearch.routesFrom(owner, arguments)) {
      Object view = route.from(owner, arguments);
      String name = owner.getClass().getSimpleName() + route;
      int depth = route.calls().size() - (name.endsWith(", reversed/0]") ? 1 : 0);
      if (depth == 1 && name.matches(REFUSED)) {
        assertThatThrownBy(() -> deepCopy(new Bean(0, view))).hasMessageContaining("--add-opens");
      } else if (depth == 1) {
        check(name, view, owner, !name.matches(WINDOWS));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("owners")
  void eachWrapper_wrapsTheCopy(Object owner) throws ReflectiveOperationException {
    int wrappers = 0;
    for (Method factory : Collections.class.getMethods()) {
      if (Modifier.isStatic(factory.getModifiers())
          && factory.getName().matches("(unmodifiable|synchronized|checked|asLifo).*")
          && factory.getParameterTypes()[0].isInstance(owner)) {
        Object[] arguments =
            Collections.<Object>nCopies(factory.getParameterCount(), Object.class).toArray();
        arguments[0] = owner;
        check(factory.getName(), factory.invoke(null, arguments), owner, true);
        wrappers++;
      }
    }
    assertThat(wrappers).isGreaterThan(2);
  }

  @Test
  void aSynchronizedMap_isReadUnderItsLock() throws InterruptedException {
    record Holder(Map<Integer, int[]> map) {}
    for (Map<Integer, int[]> map :
        List.<Map<Integer, int[]>>of(
            new Hashtable<>(), Collections.synchronizedMap(new HashMap<>()))) {
      IntStream.range(0, 200).forEach(key -> map.put(key, new int[1]));
      AtomicBoolean done = new AtomicBoolean();
      Thread writer =
          new Thread(
              () -> {
                for (int oldest = 0; !done.get(); oldest++) {
                  synchronized (map) {
                    map.put(oldest + 200, map.remove(oldest));
                  }
                }
              });
      writer.start();
      try {
        for (int i = 0; i < 200; i++) {
          assertThat(deepCopy(new Holder(map)).map()).hasSize(200);
          assertThat(Copies.of(new Holder(map)).map()).hasSize(200);
        }
      } finally {
        done.set(true);
        writer.join();
      }
    }
  }
}
