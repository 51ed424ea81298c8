package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.polyhold.api.CopyException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.handle.Unique;
import io.polyhold.internal.bulk.Insertion;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.Stack;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StandardCopyTest {
  private enum Mode {
    PLAIN,
    WITH_BODY {
      @Override
      public String toString() {
        return "with body";
      }
    }
  }

  private record Holder(Object part) {}

  private record Pair(Object first, Object second) {}

  private record Sprite(String name, int x, long y, Object[] frames) {}

  private static final class Opaque {}

  /** Mutable, equal by value, and copied by its public clone(). */
  private static Date date(long time) {
    return new Date(time);
  }

  /** New handlers each time, so that no test relies on what another has resolved. */
  private static <T> T copyOf(T element) {
    return Unique.of(element, TypeHandlers.builder().build()).copy().get();
  }

  static Stream<Object> immutables() {
    Runnable lambda = () -> {};
    return Stream.of(
        "text",
        1,
        2.0,
        'c',
        BigDecimal.ONE,
        new UUID(1, 2),
        Locale.ROOT,
        LocalDate.EPOCH,
        Duration.ZERO,
        ZoneId.of("Europe/Paris"),
        Path.of("a"),
        StandardCharsets.UTF_8,
        String.class,
        OptionalInt.of(1),
        Mode.PLAIN,
        Mode.WITH_BODY,
        lambda,
        Collections.emptyList());
  }

  @ParameterizedTest
  @MethodSource("immutables")
  void immutable_isShared(Object value) {
    assertThat(copyOf(value)).isSameAs(value);
    assertThat(copyOf(new Holder(value)).part()).isSameAs(value);
  }

  static Stream<Object> mutables() {
    return Stream.of(
        date(1),
        new java.sql.Timestamp(1),
        BitSet.valueOf(new long[] {5}),
        new GregorianCalendar(2000, 1, 1),
        TimeZone.getTimeZone("Europe/Paris"),
        new StringBuilder("a").reverse(),
        new StringBuffer("a"),
        new AtomicInteger(1),
        new AtomicLong(1),
        new AtomicBoolean(true),
        new AtomicReference<>("a"),
        EnumSet.of(Mode.WITH_BODY),
        new AbstractMap.SimpleEntry<>("a", 1),
        Map.entry("a", 1),
        Optional.of(date(1)));
  }

  @ParameterizedTest
  @MethodSource("mutables")
  void mutable_isCopied(Object value) {
    assertThat(copyOf(new Holder(value)).part())
        .isNotSameAs(value)
        .hasSameClassAs(value)
        .hasToString(value.toString());
  }

  static Stream<Collection<Date>> collections() {
    List<Date> dates = List.of(date(3), date(1), date(2));
    NavigableSet<Date> descending = new TreeSet<>(Comparator.<Date>reverseOrder());
    descending.addAll(dates);
    Stack<Date> stack = new Stack<>();
    stack.addAll(dates);
    Set<Date> concurrent = ConcurrentHashMap.newKeySet();
    concurrent.addAll(dates);
    return Stream.of(
        new ArrayList<>(dates),
        new LinkedList<>(dates),
        new Vector<>(dates),
        stack,
        new CopyOnWriteArrayList<>(dates),
        new ArrayDeque<>(dates),
        new PriorityQueue<>(descending),
        new ConcurrentLinkedQueue<>(dates),
        new ConcurrentLinkedDeque<>(dates),
        new LinkedBlockingQueue<>(dates),
        new LinkedBlockingDeque<>(dates),
        new HashSet<>(dates),
        new LinkedHashSet<>(dates),
        descending,
        new ConcurrentSkipListSet<>(descending),
        new CopyOnWriteArraySet<>(dates),
        concurrent,
        dates,
        List.of(date(1)),
        dates.subList(0, 2),
        Stream.of(date(1)).toList(),
        Arrays.asList(date(1)),
        Collections.singletonList(date(1)),
        Collections.singleton(date(1)),
        Set.of(date(1)),
        Set.of(date(1), date(2), date(3)),
        Collections.unmodifiableList(new ArrayList<>(dates)),
        Collections.unmodifiableList(new LinkedList<>(dates)),
        Collections.unmodifiableCollection(dates),
        Collections.unmodifiableSet(descending),
        Collections.unmodifiableSortedSet(descending),
        Collections.unmodifiableNavigableSet(descending));
  }

  @ParameterizedTest
  @MethodSource("collections")
  void collection_isRebuiltDeeplyWithItsClassAndOrder(Collection<Date> original) {
    Collection<Date> copy = copyOf(original);

    assertThat((Object) copy).hasSameClassAs(original);
    assertThat(List.copyOf(copy))
        .isEqualTo(List.copyOf(original))
        .noneMatch(Insertion.amongInstances(original));
  }

  static Stream<Map<?, Date>> maps() {
    Map<String, Date> entries = Map.of("a", date(1), "b", date(2));
    NavigableMap<String, Date> descending = new TreeMap<>(Comparator.<String>reverseOrder());
    descending.putAll(entries);
    return Stream.of(
        new HashMap<>(entries),
        new LinkedHashMap<>(descending),
        new Hashtable<>(Map.of("a", date(1))),
        new IdentityHashMap<>(Map.of("a", date(1))),
        new ConcurrentHashMap<>(entries),
        descending,
        new ConcurrentSkipListMap<>(descending),
        new EnumMap<>(Map.of(Mode.WITH_BODY, date(1))),
        entries,
        Map.of("a", date(1)),
        Collections.singletonMap("a", date(1)),
        Collections.unmodifiableMap(descending),
        Collections.unmodifiableSortedMap(descending),
        Collections.unmodifiableNavigableMap(descending));
  }

  @ParameterizedTest
  @MethodSource("maps")
  void map_isRebuiltDeeplyWithItsClassAndOrder(Map<?, Date> original) {
    Map<?, Date> copy = copyOf(original);

    assertThat(copy).hasSameClassAs(original).hasToString(original.toString());
    assertThat(copy.values()).noneMatch(Insertion.amongInstances(original.values()));
  }

  @Test
  void primitiveArrays_areCopied() {
    for (Object array :
        List.of(
            new boolean[] {true},
            new byte[] {1},
            new char[] {1},
            new short[] {1},
            new int[] {1},
            new long[] {1},
            new float[] {1},
            new double[] {1})) {
      assertThat(copyOf(array)).isEqualTo(array).isNotSameAs(array);
    }
  }

  @Test
  void configuration_survives() {
    Map<String, Integer> accessOrdered = new LinkedHashMap<>(4, 1, true);
    accessOrdered.put("a", 1);
    accessOrdered.put("b", 2);

    Map<String, Integer> copy = copyOf(accessOrdered);

    assertThat(copy.get("a")).isOne();
    assertThat(copy.keySet()).containsExactly("b", "a");
    Map<String, Integer> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.put("Host", 1);
    assertThat(copyOf(Collections.unmodifiableMap(headers)).get("host")).isOne();
    assertThat(copyOf(Collections.unmodifiableSet(headers.keySet())).contains("host")).isTrue();
    assertThat(copyOf(Collections.unmodifiableMap(accessOrdered)).keySet())
        .containsExactly("a", "b");
    assertThat(copyOf(new LinkedBlockingQueue<>(3)).remainingCapacity()).isEqualTo(3);
  }

  @Test
  void recordsAndArrays_areRebuilt() {
    Sprite original =
        new Sprite(
            "hero",
            1,
            2,
            new Object[] {new int[][] {{1}}, null, io.polyhold.api.Nullable.of(date(1))});

    Sprite copy = copyOf(original);

    assertThat(copy).usingRecursiveComparison().isEqualTo(original);
    assertThat(((int[][]) copy.frames()[0])[0]).isNotSameAs(((int[][]) original.frames()[0])[0]);
    assertThat(((io.polyhold.api.Nullable<?>) copy.frames()[2]).get())
        .isNotSameAs(((io.polyhold.api.Nullable<?>) original.frames()[2]).get());
  }

  @Test
  void partReachedTwice_isCopiedOnceInLinearTime() {
    Object diamonds = date(1);
    for (int level = 0; level < 200; level++) {
      diamonds = new Pair(diamonds, diamonds);
    }

    Object copy = copyOf(diamonds);

    for (; copy instanceof Pair pair; copy = pair.first()) {
      assertThat(pair.first() == pair.second()).isTrue();
    }
    assertThat(copy).isEqualTo(date(1));
  }

  @Test
  void cycle_closesThroughMutablePartsOnly() {
    List<Object> list = new ArrayList<>();
    Map<String, Object> map = new HashMap<>();
    Object[] array = {list, map, null};
    array[2] = array;
    list.add(array);
    map.put("self", map);

    Object[] copy = copyOf(List.<Object[]>of(array)).get(0);
    assertThat(copy[2] == copy && ((List<?>) copy[0]).get(0) == copy && copy != array).isTrue();
    assertThat(((Map<?, ?>) copy[1]).get("self") == copy[1]).isTrue();

    Holder holder = new Holder(list);
    list.set(0, holder);
    assertThatThrownBy(() -> copyOf(holder))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("contains itself");
  }

  @Test
  void uncopyable_isRefusedWithThePathAndTheWaysOut() {
    OwningList<Object> list =
        new OwningArrayList<>(
            List.of(0, 1, 2, new Sprite("hero", 0, 0, new Object[] {0, 1, new Opaque()})));
    OwningMap<String, Object> map =
        new OwningHashMap<>(Map.of("k", Map.of("inner", List.of(new Opaque()))));

    assertThatThrownBy(list::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageStartingWith(
            "Cannot copy " + Opaque.class.getName() + " at index 3 -> Sprite.frames[2]: ")
        .hasMessageContainingAll("Clonable", "TypeHandlers.builder().copy", "share", "fallback")
        .asString()
        .startsWith(CopyException.class.getName());
    assertThatThrownBy(map::copy).hasMessageContaining(" at key k[inner][0]: ");
  }

  private static final class TaggedDate extends Date {
    @SuppressWarnings("unused") // That it exists is the point.
    final List<String> tags = new ArrayList<>();
  }

  private static final class ZonedDate extends Date {
    final String zone = "UTC";
  }

  @Test
  void subclasses_areNotMistakenForTheirParents() {
    assertThatThrownBy(() -> copyOf(new ArrayList<>() {})).isInstanceOf(CopyException.class);
    assertThatThrownBy(() -> copyOf(new BigDecimal(1) {})).isInstanceOf(CopyException.class);
    assertThatThrownBy(() -> copyOf(new TaggedDate()))
        .hasMessageContaining("would share its field 'tags'");
    assertThat(copyOf(new ZonedDate()).zone).isEqualTo("UTC");
    assertThatThrownBy(
            () ->
                copyOf(
                    (TemporalAccessor)
                        Proxy.newProxyInstance(
                            getClass().getClassLoader(),
                            new Class<?>[] {TemporalAccessor.class},
                            (proxy, method, arguments) -> null)))
        .isInstanceOf(CopyException.class);
  }

  private record Handle(long descriptor) implements AutoCloseable {
    @Override
    public void close() {}
  }

  @Test
  void disposable_isNeverDuplicated() {
    Census census = new Census();

    assertThatThrownBy(() -> copyOf(new Handle(3)))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("disposed twice");
    assertThatThrownBy(() -> copyOf(new Holder(List.of(census.make(1)))))
        .hasMessageContainingAll("Holder.part[0]", "nothing would dispose its copy");
    assertThat(census.made()).hasSize(1);
  }

  private record Doubling(int value) {
    Doubling {
      value *= 2;
    }
  }

  private record Rooted(List<String> path, Map<Integer, Integer> extras) {
    Rooted {
      path = path == null ? null : Stream.concat(Stream.of("root"), path.stream()).toList();
    }
  }

  private record Masked(String secret) {
    @Override
    public String secret() {
      return "***";
    }
  }

  @Test
  void record_isNeverSilentlyAltered() {
    assertThatThrownBy(() -> copyOf(new Doubling(1)))
        .hasMessageContaining("constructor changes the values");
    assertThatThrownBy(() -> copyOf(new Rooted(List.of(), Map.of())))
        .hasMessageContaining("constructor changes the values");
    assertThat(copyOf(new Rooted(null, Map.of(1, 2))).extras()).hasSize(1);
    assertThat(copyOf(new Masked("key")))
        .isEqualTo(new Masked("key"))
        .extracting(Masked::secret)
        .isEqualTo("***");
  }

  @Test
  void set_whoseCopiesCollapse_isRefused() {
    Set<Date> dates = new HashSet<>(List.of(date(1), date(2)));
    OwningSet<Date> owning = new OwningHashSet<>(dates);
    OwningMap<Date, String> keyed = new OwningHashMap<>();
    dates.forEach(each -> keyed.put(each, "value"));
    dates.forEach(each -> each.setTime(0));

    assertThatThrownBy(() -> copyOf(dates))
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("would be lost");
    assertThatThrownBy(owning::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("would be lost");
    assertThatThrownBy(keyed::copy)
        .isInstanceOf(CopyException.class)
        .hasMessageContaining("become equal");
  }

  private static final class Unclonable {
    final Throwable failure;

    Unclonable(Throwable failure) {
      this.failure = failure;
    }

    @Override
    public Object clone() throws CloneNotSupportedException {
      if (failure instanceof CloneNotSupportedException checked) {
        throw checked;
      }
      throw (Error) failure;
    }
  }

  @Test
  void failingClone_isWrappedOnlyIfChecked() {
    Throwable checked = new CloneNotSupportedException();
    Throwable error = new LinkageError();

    assertThatThrownBy(() -> copyOf(new Unclonable(checked)))
        .isInstanceOf(CopyException.class)
        .hasCause(checked);
    assertThatThrownBy(() -> copyOf(new Unclonable(error))).isSameAs(error);
  }

  @Test
  void eachElement_remembersItsOwnPartsOnly_howeverManyTheLastOneHad() {
    int[] common = {7};
    OwningList<List<int[]>> original = new OwningArrayList<>();
    for (int others : new int[] {0, 1, 61, 62, 63, 200, 0}) {
      List<int[]> parts = new ArrayList<>(List.of(common, common));
      IntStream.range(0, others).forEach(each -> parts.add(1, new int[] {each}));
      original.add(parts);
    }

    OwningList<List<int[]>> copy = original.copy();

    assertThat(copy).usingRecursiveComparison().isEqualTo(original);
    assertThat(copy).allMatch(parts -> parts.get(0) == parts.get(parts.size() - 1));
    assertThat(copy.stream().map(parts -> parts.get(0)).distinct()).hasSameSizeAs(original);
  }

  public static final class Interrupted implements Cloneable {
    @Override
    public Object clone() {
      return Interrupted.<RuntimeException>sneak(new InterruptedException());
    }

    @SuppressWarnings("unchecked")
    private static <X extends Exception> Object sneak(Exception thrown) throws X {
      throw (X) thrown;
    }
  }

  @Test
  void aCloneThatIsInterrupted_leavesTheThreadInterrupted() {
    Throwable thrown = catchThrowable(() -> Copies.of(new Interrupted()));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(thrown)
        .isInstanceOf(CopyException.class)
        .hasCauseInstanceOf(InterruptedException.class);
  }
}
