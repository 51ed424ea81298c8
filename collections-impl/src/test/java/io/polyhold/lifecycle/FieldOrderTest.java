package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.nullsFirst;
import static java.util.Comparator.nullsLast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.common.collect.Collections2;
import com.google.common.collect.ImmutableSet;
import io.polyhold.api.OwningList;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The result of a deep copy must not depend on which field comes first. */
class FieldOrderTest {
  /** Copies some parts in every order, and checks their copies, which are in the order given. */
  private static void inEveryOrder(List<Object> parts, Consumer<List<Object>> check) {
    for (List<Integer> order :
        Collections2.permutations(IntStream.range(0, parts.size()).boxed().toList())) {
      Object[] copies = deepCopy(order.stream().map(parts::get).toArray());
      check.accept(
          IntStream.range(0, parts.size()).mapToObj(i -> copies[order.indexOf(i)]).toList());
    }
  }

  static Stream<Map<String, Bean>> maps() {
    return Stream.of(
        new HashMap<>(),
        new LinkedHashMap<>(),
        new TreeMap<>(),
        new ConcurrentHashMap<>(),
        new Hashtable<>(),
        new WeakHashMap<>(),
        new LinkedHashMap<>() {},
        new Delegating());
  }

  /** Inherits its key set and its values. */
  static final class Delegating extends AbstractMap<String, Bean> {
    private final Map<String, Bean> delegate = new HashMap<>();

    @Override
    public Bean put(String key, Bean value) {
      return delegate.put(key, value);
    }

    @Override
    public Set<Entry<String, Bean>> entrySet() {
      return delegate.entrySet();
    }
  }

  @ParameterizedTest
  @MethodSource("maps")
  @SuppressWarnings("unchecked")
  void aView_showsTheCopyOfItsMap(Map<String, Bean> map) {
    map.put("old", new Bean(0, map.values()));

    inEveryOrder(
        List.of(map, Collections.unmodifiableSet(map.keySet()), map.values(), map.entrySet()),
        copies -> {
          Map<String, Bean> copy = (Map<String, Bean>) copies.get(0);
          copy.put("new", new Bean(1, null));
          assertThat(copies.subList(1, 4)).allMatch(view -> ((Collection<?>) view).size() == 2);
          assertThat(copy.get("old").first).isSameAs(copies.get(2));
        });
    assertThat(map).hasSize(1);
  }

  @Test
  void aCondition_belongsToTheCopyOfItsLock() {
    ReentrantReadWriteLock lock = new ReentrantReadWriteLock();

    inEveryOrder(
        List.of(lock, lock.writeLock(), lock.writeLock().newCondition()),
        copies -> {
          ((Lock) copies.get(1)).lock();
          assertThat(((ReentrantReadWriteLock) copies.get(0)).hasWaiters((Condition) copies.get(2)))
              .isFalse();
        });
  }

  static Stream<Named<Function<Comparator<Bean>, Collection<Bean>>>> sorted() {
    return Stream.of(
        Named.of("tree", TreeSet::new),
        Named.of("heap", PriorityQueue::new),
        Named.of("ours", OwningTreeSet::new));
  }

  @ParameterizedTest
  @MethodSource("sorted")
  @SuppressWarnings("unchecked")
  void aComparator_readsTheCopiedScores(Function<Comparator<Bean>, Collection<Bean>> factory) {
    Map<Bean, Integer> scores = new HashMap<>();
    List<Comparator<Bean>> orders =
        List.of(
            comparing(scores::get),
            nullsLast(comparingInt(bean -> scores.get(bean))),
            nullsFirst(Comparator.<Bean, Integer>comparing(scores::get).reversed()).reversed(),
            Comparator.<Bean>comparingInt(bean -> 0).thenComparing(scores::get));
    IntStream.of(2, 3, 1).forEach(score -> scores.put(new Bean(score, null), score));

    for (Comparator<Bean> order : orders) {
      Collection<Bean> ranking = factory.apply(order);
      ranking.addAll(scores.keySet());
      inEveryOrder(
          List.of(ranking, scores),
          copies -> {
            Collection<Bean> copy = (Collection<Bean>) copies.get(0);
            assertThat(copy.iterator().next().number).isOne();
            Bean best = new Bean(0, null);
            ((Map<Bean, Integer>) copies.get(1)).put(best, 0);
            copy.add(best);
            assertThat(copy).hasSize(4).first().isSameAs(best);
          });
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void aLambdaThatCapturesAView_seesTheCopyOfItsMap() {
    Map<String, Integer> map = new HashMap<>();

    inEveryOrder(
        List.of(map, (IntSupplier) map.keySet()::size),
        copies -> {
          ((Map<String, Integer>) copies.get(0)).put("a", 1);
          assertThat(((IntSupplier) copies.get(1)).getAsInt()).isOne();
        });
  }

  static final class Rules {
    static final Bean NOBODY = new Bean(0, null);
    static final Bean SERVICE = new Bean(1, Thread.currentThread());
    static final ThreadLocal<String> USER = new ThreadLocal<>();
  }

  private record Cell(Object owner) {}

  @Test
  void aConstant_keepsItsIdentity_evenIfItCouldNotBeCopied() {
    List<Object> constants = List.of(Rules.NOBODY, Rules.SERVICE, Rules.USER);

    inEveryOrder(
        List.of(new Cell(Rules.NOBODY), new Cell(Rules.SERVICE), new Cell(Rules.USER), new Rules()),
        copies -> {
          for (int i = 0; i < 3; i++) {
            assertThat(((Cell) copies.get(i)).owner()).isSameAs(constants.get(i));
          }
        });
  }

  static final class Openings {
    static final Bean FIRST = new Bean(0, new Openings());
  }

  @Test
  void aCondition_doesNotGoToAnotherLock() {
    ReentrantLock other = new ReentrantLock();
    ReentrantLock own = new ReentrantLock();

    Object[] copy =
        Bean.deepCopy(new Object[] {own.newCondition(), other, own, new ReentrantLock()});

    ReentrantLock lock = (ReentrantLock) copy[2];
    lock.lock();
    try {
      assertThat(lock.hasWaiters((Condition) copy[0])).isFalse();
    } finally {
      lock.unlock();
    }
  }

  @Test
  void aConstantThatIsTheRoot_isCopied() {
    assertThat(deepCopy(Openings.FIRST)).isNotSameAs(Openings.FIRST);
  }

  @Test
  void startingAgain_disposesWhatTheFirstWalkMade() {
    Census census = new Census();
    Map<String, String> map = new HashMap<>();
    OwningList<Object> list = new OwningArrayList<>(TypeHandlers.deep());
    list.addAll(List.of(census.make(1), new Bean(0, map.keySet()).and(map)));

    OwningList<Object> copy = list.copy();

    assertThat(census.made()).hasSize(3).last().isSameAs(copy.get(0));
    census.assertClosed(census.made().get(1));
  }

  /** Builds a graph of identity keys, cached hashes, views, comparators and constants. */
  private static final class Scene {
    final List<Object> fields = new ArrayList<>();

    /** Each takes the copy of the keys, and the copy of the field at its own index. */
    final List<BiConsumer<List<Bean>, Object>> checks = new ArrayList<>();

    final List<Bean> keys = Stream.generate(() -> new Bean(0, null)).limit(6).toList();
    final Map<Bean, Integer> ranks = new HashMap<>();

    @SuppressWarnings("unchecked")
    <T> void add(T field, BiConsumer<List<Bean>, T> check) {
      fields.add(field);
      checks.add((BiConsumer<List<Bean>, Object>) check);
    }

    Scene(Random random) {
      keys.forEach(key -> ranks.put(key, ranks.size()));
      add(keys, (copies, same) -> assertThat(copies).doesNotContainAnyElementsOf(keys));
      add(ranks, (copies, map) -> assertThat(map.get(copies.get(3))).isEqualTo(3));
      add(new Rules(), (copies, rules) -> assertThat(rules).isNotNull());
      for (int count = random.nextInt(2, 9); count > 0; count--) {
        addOne(random.nextInt(7), random.nextInt(keys.size()));
      }
      // Cycles, from the keys to whatever holds them.
      keys.forEach(
          key ->
              key.first =
                  random.nextBoolean() ? fields.get(random.nextInt(1, fields.size())) : null);
    }

    private void addOne(int kind, int index) {
      switch (kind) {
        case 0 ->
            add(
                ranks.keySet(),
                (copies, view) -> assertThat(view.contains(copies.get(index))).isTrue());
        case 1 ->
            add(
                new Cell(Rules.NOBODY),
                (copies, cell) -> assertThat(cell.owner()).isSameAs(Rules.NOBODY));
        case 2 -> {
          TreeSet<Bean> sorted = new TreeSet<>(comparing(ranks::get));
          sorted.addAll(keys);
          add(sorted, (copies, set) -> assertThat(set.headSet(copies.get(index))).hasSize(index));
        }
        case 3 -> addSetOf(index, StoredHashTest.Lazy::new);
        case 4 -> addSetOf(index, StoredHashTest.Eager::new);
        case 5 -> addSetOf(index, member -> ImmutableSet.of(member, "x"));
        default -> addSetOf(index, Cell::new);
      }
    }

    private void addSetOf(int index, Function<Object, Object> member) {
      add(
          new HashSet<>(Set.of(member.apply(keys.get(index)))),
          (copies, set) -> assertThat(set.contains(member.apply(copies.get(index)))).isTrue());
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void generatedGraphs_areCopiedRightInAnyOrder() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      Scene scene = new Scene(random);
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, scene.fields.size()).boxed().toList());
      Collections.shuffle(order, random);

      assertThatCode(
              () -> {
                Object[] copies = deepCopy(order.stream().map(scene.fields::get).toArray());
                List<Bean> keys = (List<Bean>) copies[order.indexOf(0)];
                for (int i = 0; i < copies.length; i++) {
                  scene.checks.get(order.get(i)).accept(keys, copies[i]);
                }
              })
          .as("seed %d", seed)
          .doesNotThrowAnyException();
    }
  }
}
