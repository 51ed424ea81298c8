package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningList;
import io.polyhold.api.TypeHandler;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Forks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Bags;
import org.eclipse.collections.api.factory.Sets;
import org.eclipse.collections.api.factory.SortedSets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The deep rules on plain classes, records and the JDK's collections. */
class DeepCopyTest {
  static class Base {
    private final List<String> inherited = new ArrayList<>(List.of("base"));
  }

  static final class Everything extends Base implements Cloneable {
    static int constructed;
    final boolean z = Boolean.parseBoolean("true");
    byte b = 1;
    char c = 'c';
    short s = 2;
    long j = 3;
    float f = -0f;
    double d = 0.5;
    transient int[] scratch = {4};

    Everything(String required) {
      constructed += required.length();
    }

    @Override
    public Object clone() throws CloneNotSupportedException {
      return super.clone();
    }
  }

  @Test
  void everyField_isCopiedWithNoConstructorAndNoClone() {
    Everything original = new Everything("x");
    int constructed = Everything.constructed;

    Everything copy = deepCopy(original);

    assertThat(copy).usingRecursiveComparison().isEqualTo(original);
    assertThat(copy.scratch).isNotSameAs(original.scratch);
    assertThat(((Base) copy).inherited).isNotSameAs(((Base) original).inherited);
    assertThat(Everything.constructed).isEqualTo(constructed);
    assertThatThrownBy(() -> Copies.of(new Bean(1, null)))
        .hasMessageContaining("TypeHandlers.deep()");
  }

  static final class Stamped implements Clonable<Stamped> {
    int generation;

    @Override
    public Stamped copy() {
      Stamped copy = new Stamped();
      copy.generation = generation + 1;
      return copy;
    }
  }

  @Test
  void clonablesAndRegistrations_comeFirstAndRunOnce() {
    Stamped stamped = new Stamped();
    Base shared = new Base();
    Handlers handlers = TypeHandlers.builder().share(Base.class).deep().build();

    Bean copy = Copies.of(new Bean(1, new Bean(2, stamped).and(shared)).and(stamped), handlers);

    assertThat(copy.<Stamped>second().generation).isOne();
    assertThat(copy.<Bean>first().first).isSameAs(copy.second);
    assertThat(copy.<Bean>first().second).isSameAs(shared);
  }

  private record Link(Object next) {}

  static Stream<UnaryOperator<Object>> links() {
    return Stream.of(
        next -> new Bean(0, next),
        Link::new,
        next -> new ArrayList<>(List.of(next)),
        List::of,
        next -> new Bean(0, new OwningArrayList<>(List.of(next))));
  }

  private static Object follow(Object link) {
    return link instanceof Bean bean
        ? bean.first
        : link instanceof Link record ? record.next() : ((List<?>) link).get(0);
  }

  @ParameterizedTest
  @MethodSource("links")
  void chains_haveNoDepthLimit(UnaryOperator<Object> link) throws Exception {
    Object chain = "end";
    for (int i = 0; i < 20_000; i++) {
      chain = link.apply(chain);
    }
    Object head = chain;

    Forks.onSmallStack(
        () -> {
          Object copy = deepCopy(head);
          for (Object original = head; !(original instanceof String); original = follow(original)) {
            assertThat(copy != original && copy.getClass() == original.getClass()).isTrue();
            copy = follow(copy);
          }
          assertThat(copy).isEqualTo("end");
        });
  }

  @Test
  void aRefusalFarDown_hasAShortPath() {
    Object chain = Thread.currentThread();
    for (int i = 0; i < 50_000; i++) {
      chain = new Bean(i, chain);
    }
    Object head = chain;

    assertThat(catchThrowable(() -> deepCopy(head)).getMessage())
        .contains("Thread at Bean.first -> ", "...", "share")
        .hasSizeLessThan(400);
  }

  private record Team(String name, List<Bean> members) {
    Team {
      members = List.copyOf(members);
    }
  }

  @Test
  void cycles_closeThroughRecordsAndImmutableCollections() {
    Bean member = new Bean(1, null);
    Team team = new Team("red", List.of(member));
    member.first = team;
    member.second = new Link(Optional.of(List.of(team)));

    for (Team copy : List.of(deepCopy(team), deepCopy(member).<Team>first())) {
      Bean copied = copy.members().get(0);
      assertThat(copied).isNotSameAs(member);
      assertThat(copied.first).isSameAs(copy);
      assertThat(follow(((Optional<?>) follow(copied.second)).orElseThrow())).isSameAs(copy);
    }
  }

  static final class Tree {
    static final Bean NIL = new Bean(0, null);
    static final Object TOMBSTONE = new Object();
    static final Tree EMPTY = new Tree();

    Bean root = new Bean(1, NIL).and(new Object[] {TOMBSTONE});
  }

  interface Strategy {
    Strategy DEFAULT = new Strategy() {};
  }

  static final class Lazy {
    private static final class Holder {
      static final Lazy INSTANCE = new Lazy();
    }
  }

  private record Reader(Bean source) {
    Reader {
      requireNonNull(source.second);
      source.<List<Object>>second().add("read");
    }
  }

  @Test
  void aConstructorInACycle_seesTheCopiedPartsThatAreReady() {
    Bean bean = new Bean(0, null).and(new ArrayList<>());
    Reader reader = new Reader(bean);
    bean.first = reader;

    Reader copy = deepCopy(reader);

    assertThat(copy.source().first).isSameAs(copy);
    assertThat(bean.<List<Object>>second()).containsExactly("read");
  }

  @Test
  void constants_keepTheirIdentity() {
    Tree tree = deepCopy(new Tree());
    List<Object> singletons = List.of(Tree.EMPTY, Strategy.DEFAULT, Lazy.Holder.INSTANCE);

    assertThat(tree.root.first).isSameAs(Tree.NIL);
    assertThat(tree.root.<Object[]>second()).containsExactly(Tree.TOMBSTONE);
    assertThat(deepCopy(singletons)).isEqualTo(singletons);
    assertThat(deepCopy(List.of(new Lazy(), Tree.NIL)))
        .doesNotContain(Lazy.Holder.INSTANCE, Tree.NIL);
  }

  static final class Guarded {
    final Object monitor = new Object();
    final ReentrantLock lock = new ReentrantLock(true);
    final Condition ready = lock.newCondition();
    final ReentrantReadWriteLock both = new ReentrantReadWriteLock();
    final Lock read = both.readLock();
    final Condition written = both.writeLock().newCondition();
  }

  @Test
  void locks_comeOutNewAndUnlocked() {
    Guarded original = new Guarded();
    original.lock.lock();

    Guarded copy = deepCopy(original);

    assertThat(copy.monitor).isNotSameAs(original.monitor);
    assertThat(copy.lock.isFair() && !copy.lock.isLocked() && copy.lock.tryLock()).isTrue();
    assertThat(copy.lock.hasWaiters(copy.ready)).isFalse();
    assertThat(copy.both.writeLock().tryLock() && !copy.both.hasWaiters(copy.written)).isTrue();
    assertThat(copy.read).isSameAs(copy.both.readLock()).isNotSameAs(original.read);
  }

  /** Its hash code changes as its copy gets its parts. */
  static final class Edge extends Bean {
    Edge(Object from) {
      super(0, from);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Edge that && first == that.first;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(first);
    }
  }

  static Stream<Function<List<Edge>, Object>> hashedKinds() {
    return Stream.of(
        HashSet::new,
        Sets.mutable::withAll,
        OwningHashSet::new,
        OwningHashMultiset::new,
        Bags.mutable::withAll,
        edges -> Collections.synchronizedSet(new LinkedHashSet<>(edges)),
        edges -> new ConcurrentHashMap<>(Maps.toMap(edges, edge -> 1)),
        edges -> new OwningHashMap<>(Maps.toMap(edges, edge -> 1)),
        edges -> new HashClassifier<>(Maps.toMap(edges, edge -> 1)),
        edges -> HashBiMap.create(Maps.toMap(edges, edges::indexOf)),
        edges -> new HashSet<>(edges) {},
        ImmutableSet::copyOf,
        edges -> Maps.toMap(edges, edge -> 1));
  }

  @ParameterizedTest
  @MethodSource("hashedKinds")
  void hashedCollections_findTheirMembersInACycle(Function<List<Edge>, Object> kind) {
    List<Edge> edges = IntStream.range(0, 40).mapToObj(i -> new Edge(new Bean(i, null))).toList();
    Object hashed = kind.apply(edges);
    edges.forEach(edge -> edge.second = hashed);

    Object copy = deepCopy(edges.get(0)).second;

    Collection<?> members = copy instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) copy;
    assertThat(copy.getClass()).isEqualTo(hashed.getClass());
    assertThat(List.copyOf(members))
        .hasSize(40)
        .allMatch(members::contains)
        .noneMatch(edges::contains);
  }

  static final class ByScore implements Comparator<Bean> {
    final Map<Bean, Integer> scores = new IdentityHashMap<>();

    @Override
    public int compare(Bean left, Bean right) {
      return scores.get(left) - scores.get(right);
    }
  }

  static Stream<Function<Comparator<Bean>, Collection<Bean>>> sortedKinds() {
    return Stream.of(
        TreeSet::new,
        PriorityQueue::new,
        OwningTreeSet::new,
        OwningTreeMultiset::new,
        SortedSets.mutable::with,
        order -> new OwningTreeSet<>(order, TypeHandlers.deep()));
  }

  @ParameterizedTest
  @MethodSource("sortedKinds")
  void aComparatorWithState_isCopiedWithItsCollection(
      Function<Comparator<Bean>, Collection<Bean>> kind) {
    ByScore order = new ByScore();
    Collection<Bean> ranking = kind.apply(order);
    for (int score : List.of(3, 1, 2)) {
      Bean player = new Bean(score, ranking);
      order.scores.put(player, score);
      ranking.add(player);
    }

    for (Collection<Bean> copy :
        List.of(deepCopy(ranking), deepCopy(ranking.iterator().next()).<Collection<Bean>>first())) {
      assertThat(List.copyOf(copy))
          .hasSize(3)
          .allMatch(player -> player.first == copy && copy.contains(player));
      assertThat(copy.iterator().next().number).isOne();
    }
  }

  @Test
  void viewsOfAMap_showItsCopy() {
    Map<String, Integer> map = new HashMap<>();
    Bean copy =
        deepCopy(
            new Bean(0, map)
                .and(
                    List.of(
                        Collections.unmodifiableSet(map.keySet()), map.values(), map.entrySet())));

    copy.<Map<String, Integer>>first().put("a", 1);

    assertThat(copy.<List<Collection<?>>>second()).allMatch(view -> view.size() == 1);
  }

  static final class Hand extends ArrayList<Bean> {
    final List<Bean> drawn = new ArrayList<>();

    @Override
    public boolean add(Bean card) {
      drawn.add(card);
      return super.add(card);
    }
  }

  @Test
  void subclassesOfJdkCollections_keepBothHalves() {
    Hand hand = new Hand();
    hand.add(new Bean(1, hand));

    Hand copy = deepCopy(hand);

    assertThat(copy).isEqualTo(copy.drawn).doesNotContain(hand.get(0)).hasSize(1);
    assertThat(copy.get(0).first == copy).isTrue();
    assertThat(hand.drawn).hasSize(1);
  }

  @Test
  void aLambda_followsWhatItCapturesIfThatWasCopied() {
    Bean bean = new Bean(0, null);
    AtomicInteger outside = new AtomicInteger();
    Runnable count = () -> bean.number += outside.incrementAndGet();
    bean.first = (Runnable) () -> count.run();
    bean.second = (Runnable) outside::incrementAndGet;

    Bean copy = deepCopy(bean);
    copy.<Runnable>first().run();

    assertThat(List.of(bean.number, copy.number, outside.get())).containsExactly(0, 1, 1);
    assertThat(copy.second).isSameAs(bean.second);
  }

  @Test
  void aLambda_thatReachesACopiedObjectThroughAnother_isRefused() {
    Bean bean = new Bean(0, null);
    Bean outside = new Bean(1, bean);
    bean.first = (Runnable) () -> outside.<Bean>first().number++;

    assertThatThrownBy(() -> deepCopy(bean)).hasMessageContainingAll("Bean.first", "captures");
  }

  @Test
  void aComparatorThatTheJdkBuilt_followsWhatItCaptures() {
    Map<String, Integer> scores = new HashMap<>(Map.of("a", 1));
    Queue<String> best =
        new PriorityQueue<>(
            Comparator.<String>comparingInt(scores::get)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    best.add("a");

    Bean copy = deepCopy(new Bean(0, scores).and(best));
    copy.<Map<String, Integer>>first().put("b", 2);
    copy.<Queue<String>>second().add("b");

    assertThat(copy.<Queue<String>>second().peek()).isEqualTo("b");
  }

  @Test
  void listsOverArraysAndDescendingViews_stayViews() {
    String[] array = {"a"};
    TreeMap<String, String> tree = new TreeMap<>();

    Bean copy =
        deepCopy(
            new Bean(0, List.of(Arrays.asList(array), tree))
                .and(List.of(array, tree.descendingKeySet())));
    copy.<List<List<String>>>first().get(0).set(0, "b");
    copy.<List<Map<String, String>>>first().get(1).put("k", "v");

    assertThat(copy.<List<String[]>>second().get(0)).containsExactly("b");
    assertThat(copy.<List<Set<String>>>second().get(1)).containsExactly("k");
  }

  @Test
  void aShallowCloneInTheJdk_isNotTrusted() {
    assertThatThrownBy(() -> deepCopy(new java.util.jar.Manifest()))
        .isInstanceOf(CopyException.class);
    assertThat(deepCopy(new GregorianCalendar(2000, 1, 1)))
        .isEqualTo(new GregorianCalendar(2000, 1, 1));
  }

  @Test
  void aUsersHandlers_mayDelegateToDeepOnes() {
    Handlers delegating =
        new Handlers() {
          @Override
          public <T> TypeHandler<T> handlerFor(Class<T> type) {
            return TypeHandlers.deep().handlerFor(type);
          }
        };
    OwningList<Bean> list = new OwningArrayList<>(delegating);
    list.add(new Bean(1, list));
    list.add(new Bean(2, list.get(0)));

    OwningList<Bean> copy = list.copy();

    assertThat(copy.get(0).first == copy && copy.get(1).first == copy.get(0)).isTrue();
    assertThat(TypeHandlers.deep().handlerFor(Bean.class).copy(new Bean(7, null)).number)
        .isEqualTo(7);
  }
}
