package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.CopyException;
import io.polyhold.api.Handlers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.primitive.BooleanLists;
import org.eclipse.collections.api.factory.primitive.IntDoubleMaps;
import org.eclipse.collections.api.factory.primitive.IntLists;
import org.eclipse.collections.api.factory.primitive.IntStacks;
import org.eclipse.collections.api.factory.primitive.LongObjectMaps;
import org.eclipse.collections.api.factory.primitive.ObjectLongMaps;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.block.factory.HashingStrategies;
import org.eclipse.collections.impl.factory.HashingStrategySets;
import org.eclipse.collections.impl.list.Interval;
import org.eclipse.collections.impl.list.fixed.ArrayAdapter;
import org.eclipse.collections.impl.list.mutable.ListAdapter;
import org.eclipse.collections.impl.list.primitive.IntInterval;
import org.eclipse.collections.impl.tuple.Tuples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The standard rules for Eclipse Collections, and for the JDK's less common classes. */
class MoreStandardRulesTest {
  static Stream<Function<MutableList<Date>, Object>> ofObjects() {
    Comparator<Date> backwards = Comparator.reverseOrder();
    return Stream.of(
        dates -> dates,
        MutableList::toSet,
        MutableList::toBag,
        MutableList::toStack,
        MutableList::toImmutable,
        MutableList::asUnmodifiable,
        MutableList::asSynchronized,
        dates -> dates.toSortedSet(backwards),
        dates -> dates.toSortedBag(backwards),
        dates -> dates.toSortedSet(backwards).toImmutable(),
        dates -> dates.toSortedBag(backwards).toImmutable(),
        dates -> dates.toSet().toImmutable(),
        dates -> dates.toBag().toImmutable(),
        dates -> dates.toStack().toImmutable(),
        dates -> dates.toSet().asUnmodifiable(),
        dates -> dates.toMap(Date::getTime, date -> date),
        dates -> dates.toMap(date -> date, Date::getTime).toImmutable(),
        dates -> dates.toMap(Date::getTime, date -> date).asSynchronized(),
        dates -> dates.toSortedMap(backwards, date -> date, Date::getTime),
        dates -> dates.toSortedMap(backwards, date -> date, Date::getTime).toImmutable(),
        dates -> dates.toBiMap(Date::getTime, date -> date),
        dates -> dates.toBiMap(Date::getTime, date -> date).toImmutable(),
        dates -> dates.groupBy(date -> date.getTime() % 2),
        dates -> dates.groupBy(date -> date.getTime() % 2).toImmutable(),
        dates -> dates.toSortedSet(backwards).groupBy(date -> 1),
        dates -> LongObjectMaps.mutable.from(dates, Date::getTime, date -> date),
        dates -> LongObjectMaps.immutable.from(dates, Date::getTime, date -> date),
        dates -> ObjectLongMaps.mutable.from(dates, date -> date, Date::getTime),
        dates -> ObjectLongMaps.immutable.from(dates, date -> date, Date::getTime),
        dates ->
            HashingStrategySets.mutable.withAll(
                HashingStrategies.fromFunction(Date::getTime), dates),
        dates -> Lists.fixedSize.with(dates.get(0), dates.get(1)),
        dates -> ArrayAdapter.adapt(dates.toArray()),
        dates -> ListAdapter.adapt(new LinkedList<>(dates)),
        dates -> Tuples.pair(dates.get(0), 1),
        dates -> Tuples.twin(dates.get(0), dates.get(0)),
        Collections::synchronizedList,
        dates -> Collections.synchronizedSortedSet(new TreeSet<>(dates)),
        dates -> Collections.synchronizedMap(new HashMap<>(dates.toMap(date -> date, date -> 1))),
        dates -> new ArrayList<>(dates).subList(0, 2),
        dates -> new LinkedList<>(dates).subList(0, 2),
        dates -> new Vector<>(dates).subList(0, 2),
        dates -> new HashMap<>(dates.toMap(date -> date, date -> 1)).keySet(),
        dates -> new TreeMap<>(dates.toMap(date -> date, date -> 1)).descendingKeySet(),
        dates -> filled(Collections.newSetFromMap(new ConcurrentHashMap<>()), dates));
  }

  private static Object filled(Collection<Date> collection, List<Date> dates) {
    collection.addAll(dates);
    return collection;
  }

  private static MutableList<Date> dates() {
    return Interval.oneTo(12).collect(Date::new, Lists.mutable.empty());
  }

  @ParameterizedTest
  @MethodSource("ofObjects")
  void collectionsOfObjects_areRebuilt(Function<MutableList<Date>, Object> kind) {
    for (Handlers handlers : List.of(TypeHandlers.standard(), TypeHandlers.deep())) {
      MutableList<Date> dates = dates();
      Object original = kind.apply(dates);

      Object copy = Copies.of(original, handlers);
      dates.forEach(date -> date.setTime(-date.getTime()));

      assertThat(copy).isExactlyInstanceOf(original.getClass()).isEqualTo(kind.apply(dates()));
      if (copy instanceof SortedSet<?> sorted) {
        assertThat(sorted.first()).isEqualTo(((SortedSet<?>) kind.apply(dates())).first());
      }
    }
  }

  @Test
  void primitiveCollections_areCopiedOrShared() {
    MutableIntList list = IntLists.mutable.with(3, 1, 1);
    for (Object mutable :
        List.of(
            list,
            list.toSet(),
            list.toBag(),
            list.asSynchronized(),
            list.asUnmodifiable(),
            IntStacks.mutable.withAll(list),
            IntDoubleMaps.mutable.with(1, 0.5),
            BooleanLists.mutable.with(true))) {
      assertThat(Copies.of(mutable))
          .isEqualTo(mutable)
          .isNotSameAs(mutable)
          .isExactlyInstanceOf(mutable.getClass());
    }
    for (Object immutable :
        List.of(
            list.toImmutable(),
            list.toSet().toImmutable(),
            IntInterval.oneTo(3),
            Interval.oneTo(3),
            IntDoubleMaps.immutable.with(1, 0.5))) {
      assertThat(Copies.of(immutable)).isSameAs(immutable);
    }
  }

  @Test
  void queuesAndValues_keepTheirMembers() {
    List<Collection<Date>> originals =
        List.of(
            new ArrayBlockingQueue<>(20, false, dates()),
            new LinkedTransferQueue<>(dates()),
            new PriorityBlockingQueue<>(dates()),
            new TreeMap<>(dates().toMap(Date::getTime, date -> date)).values());

    for (Collection<Date> original : originals) {
      assertThat(Copies.of(original))
          .containsExactlyElementsOf(original)
          .noneMatch(date -> date == original.iterator().next());
    }
    assertThat(((BlockingQueue<?>) Copies.of(originals.get(0))).remainingCapacity()).isEqualTo(8);
  }

  @Test
  void properties_keepTheirDefaultsApart() {
    Properties defaults = new Properties();
    defaults.setProperty("port", "80");
    Properties original = new Properties(defaults);
    original.setProperty("host", "a");

    Properties copy = Copies.of(original);
    defaults.setProperty("port", "81");

    assertThat(copy).isEqualTo(Map.of("host", "a"));
    assertThat(copy.getProperty("port")).isEqualTo("80");
  }

  @Test
  void byteBuffers_keepAllTheirState() {
    for (ByteBuffer buffer :
        List.of(
            ByteBuffer.allocate(9),
            ByteBuffer.allocateDirect(9),
            ByteBuffer.allocate(12).position(3).slice())) {
      buffer.putLong(0x0102030405060708L).position(1).mark().position(2).limit(6);
      for (ByteBuffer original :
          List.of(buffer.asReadOnlyBuffer(), buffer.order(ByteOrder.LITTLE_ENDIAN))) {
        ByteBuffer copy = Copies.of(original);
        assertThat(copy).isEqualTo(original).hasToString(original.toString());
        buffer.duplicate().clear().put(7, (byte) 0);
        assertThat(copy.order()).isEqualTo(original.order());
        assertThat(copy.reset().position()).isOne();
        assertThat(copy.clear().get(7)).isEqualTo((byte) 8);
        buffer.duplicate().clear().put(7, (byte) 8);
      }
    }
  }

  @Test
  void randomsAndCounters_goOnAlone() {
    Random random = new Random(1);
    var unused = random.nextGaussian();
    LongAdder adder = new LongAdder();
    adder.add(5);
    Date date = new Date(1);

    assertThat(Copies.of(random).nextGaussian()).isEqualTo(random.nextGaussian());
    assertThat(Copies.of(random).nextLong()).isEqualTo(random.nextLong());
    for (Object counter :
        List.of(
            adder,
            new DoubleAdder(),
            new AtomicIntegerArray(new int[] {1}),
            new AtomicLongArray(new long[] {2}))) {
      assertThat(Copies.of(counter)).isNotSameAs(counter).hasToString(counter.toString());
    }
    assertThat(Copies.of(new AtomicReferenceArray<>(new Date[] {date})).get(0))
        .isEqualTo(date)
        .isNotSameAs(date);
  }

  @Test
  void immutableValues_areShared() {
    List<Object> values =
        List.of(
            FileTime.fromMillis(1),
            Clock.systemUTC(),
            Clock.offset(Clock.systemUTC(), Duration.ofDays(1)),
            new java.awt.Color(1),
            java.util.logging.Level.INFO,
            ByteOrder.BIG_ENDIAN,
            HexFormat.of(),
            Runtime.version());

    assertThat(values).allMatch(value -> Copies.of(value) == value);
  }

  private record Locked(Object monitor, Object same, Object sentinel, Lock lock) {
    static final Object NONE = new Object();
  }

  @Test
  void aRecordsLocks_comeOutNew() {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    lock.lock();

    Locked copy = Copies.of(new Locked(monitor, monitor, Locked.NONE, lock));

    assertThat(copy.monitor()).isSameAs(copy.same()).isNotSameAs(monitor);
    assertThat(copy.sentinel()).isSameAs(Locked.NONE);
    assertThat(((ReentrantLock) copy.lock()).isLocked()).isFalse();
    assertThatThrownBy(
            () ->
                Copies.of(
                    new Locked(new Bean(1, null), null, null, new StampedLock().asReadLock())))
        .isInstanceOf(CopyException.class);
  }

  @Test
  void fixedSizeMaps_areRebuilt() {
    var maps = org.eclipse.collections.api.factory.Maps.fixedSize;
    Date date = new Date(1);
    for (Map<Integer, Date> map :
        List.<Map<Integer, Date>>of(
            maps.empty(),
            maps.with(1, date),
            maps.with(1, date, 2, date),
            maps.with(1, date, 2, date, 3, date))) {
      assertThat(Copies.of(map))
          .isEqualTo(map)
          .allSatisfy((key, copy) -> assertThat(copy).isNotSameAs(date));
    }
  }
}
