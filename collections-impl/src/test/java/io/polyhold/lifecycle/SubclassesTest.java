package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.text.DecimalFormat;
import java.time.DayOfWeek;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EventObject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Properties;
import java.util.Random;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import javax.swing.tree.DefaultMutableTreeNode;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.modifier.Visibility;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.implementation.SuperMethodCall;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Users' subclasses of JDK classes, each with a field that leads back to the bean that holds it.
 */
@SuppressWarnings("JdkObsolete")
class SubclassesTest {
  private static final Comparator<Object> ORDER = Comparator.comparing(Object::toString).reversed();

  private static final List<Class<?>> COLLECTIONS =
      List.of(
          ArrayList.class,
          LinkedList.class,
          Vector.class,
          Stack.class,
          CopyOnWriteArrayList.class,
          HashSet.class,
          LinkedHashSet.class,
          CopyOnWriteArraySet.class,
          TreeSet.class,
          ConcurrentSkipListSet.class,
          ArrayDeque.class,
          ConcurrentLinkedQueue.class,
          ConcurrentLinkedDeque.class,
          LinkedTransferQueue.class,
          LinkedBlockingQueue.class,
          LinkedBlockingDeque.class,
          ArrayBlockingQueue.class,
          PriorityQueue.class,
          PriorityBlockingQueue.class,
          HashMap.class,
          LinkedHashMap.class,
          IdentityHashMap.class,
          WeakHashMap.class,
          TreeMap.class,
          ConcurrentHashMap.class,
          ConcurrentSkipListMap.class,
          Hashtable.class,
          Properties.class);

  static List<Class<?>> collections() {
    return COLLECTIONS;
  }

  /** Returns an instance of a new subclass, which has a field and counts what it is given. */
  private static Object extend(Class<?> base) throws ReflectiveOperationException {
    Class<?> subclass =
        new ByteBuddy()
            .subclass(base)
            .name(SubclassesTest.class.getName() + base.getSimpleName())
            .defineField("owner", Object.class, Visibility.PUBLIC)
            .method(named("add").or(named("put")).or(named("offer")).or(named("clear")))
            .intercept(MethodCall.call(CALLS::incrementAndGet).andThen(SuperMethodCall.INSTANCE))
            .make()
            .load(SubclassesTest.class.getClassLoader())
            .getLoaded();
    for (Constructor<?> constructor : subclass.getConstructors()) {
      if (List.of(constructor.getParameterTypes()).equals(List.of(Comparator.class))) {
        return constructor.newInstance(ORDER);
      }
    }
    return BlockingQueue.class.isAssignableFrom(base) && base != LinkedTransferQueue.class
        ? subclass.getConstructor(int.class).newInstance(5)
        : subclass.getConstructor().newInstance();
  }

  private static final AtomicInteger CALLS = new AtomicInteger();

  @ParameterizedTest
  @MethodSource("collections")
  @SuppressWarnings("unchecked")
  void aCollection_hasItsFieldsAndItsMembers_andRunsNoOverride(Class<?> base) throws Exception {
    Object original = extend(base);
    List<Date> members = List.of(new Date(3000), new Date(1000), new Date(2000));
    for (Date member : members) {
      if (original instanceof Map) {
        ((Map<Object, Object>) original).put(member, member);
      } else {
        ((Collection<Object>) original).add(member);
      }
    }
    Bean bean = new Bean(0, original).and(members);
    original.getClass().getField("owner").set(original, bean);
    CALLS.set(0);

    Bean copy = deepCopy(bean);

    assertThat(CALLS).hasValue(0);
    assertThat(copy.first).hasSameClassAs(original).isNotSameAs(original);
    assertThat(original.getClass().getField("owner").get(copy.first)).isSameAs(copy);
    Collection<Object> keys =
        copy.first instanceof Map ? copy.<Map<Object, ?>>first().keySet() : copy.first();
    assertThat(keys)
        .usingElementComparator((a, b) -> a == b ? 0 : 1)
        .hasSameElementsAs(copy.second());
    assertThat(keys.containsAll(copy.<List<?>>second())).isTrue();
    if (base != IdentityHashMap.class) {
      assertThat(copy.first).hasToString(original.toString());
    }
    if (original instanceof ArrayBlockingQueue<?>) {
      assertThat(copy.<BlockingQueue<?>>first().remainingCapacity()).isEqualTo(2);
    }
  }

  @Test
  void anEnumMap_keepsItsKeyType() {
    EnumMap<DayOfWeek, Date> original = new EnumMap<>(DayOfWeek.class) {};

    EnumMap<DayOfWeek, Date> copy = deepCopy(new Bean(0, original)).first();
    copy.put(DayOfWeek.MONDAY, new Date());

    assertThat(copy).hasSameClassAs(original).hasSize(1);
    assertThat(original).isEmpty();
  }

  static final class Shy extends TreeSet<Integer> {
    @Override
    public Iterator<Integer> iterator() {
      return Collections.emptyIterator();
    }
  }

  @Test
  void membersThatAnOverrideHides_areCopied() {
    Shy original = new Shy();
    original.add(1);

    assertThat(deepCopy(original).first()).isOne();
  }

  static final class Dice extends Random {
    final List<Integer> rolls = new ArrayList<>();

    int roll() {
      rolls.add(nextInt(6));
      return rolls.get(rolls.size() - 1);
    }
  }

  @Test
  void aRandom_goesOnWithTheSameNumbers() {
    Dice dice = new Dice();
    var unused = dice.roll() + dice.nextGaussian();

    Dice copy = deepCopy(dice);

    assertThat(copy.nextGaussian()).isEqualTo(dice.nextGaussian());
    assertThat(copy.roll()).isEqualTo(dice.roll());
    assertThat(copy.rolls).hasSize(2).isEqualTo(dice.rolls);
  }

  @SuppressWarnings({"UnusedVariable", "OverrideThrowableToString"}) // Both are for the test.
  static Stream<Arguments> values() {
    List<Object> note = new ArrayList<>(List.of("note"));
    return Stream.of(
            new Date(5) {
              final Object own = note;
            },
            new java.sql.Timestamp(1234567) {
              final Object own = note;
            },
            new BitSet() {
              final Object own = note;

              {
                set(3);
              }
            },
            new DecimalFormat("0.0") {
              final Object own = note;

              @Override
              public String toString() {
                return format(1);
              }
            },
            new AtomicInteger(5) {
              final Object own = note;
            },
            new AtomicLong(5) {
              final Object own = note;
            },
            new AtomicBoolean(true) {
              final Object own = note;
            },
            new AtomicReference<>("five") {
              final Object own = note;
            },
            new AtomicIntegerArray(new int[] {5}) {
              final Object own = note;
            },
            new AtomicReferenceArray<>(new String[] {"five"}) {
              final Object own = note;
            },
            new LongAdder() {
              final Object own = note;

              {
                add(5);
              }
            },
            new IntSummaryStatistics() {
              final Object own = note;

              {
                accept(5);
              }
            },
            new EventObject("source") {
              final Object own = note;
            },
            new WeakReference<>("five") {
              final Object own = note;

              @Override
              public String toString() {
                return get();
              }
            },
            new Semaphore(5, true) {
              final Object own = note;

              @Override
              public String toString() {
                return isFair() + " " + availablePermits();
              }
            },
            new ReentrantLock(true) {
              final Object own = note;

              @Override
              public String toString() {
                return "fair: " + isFair();
              }
            },
            new DefaultMutableTreeNode("five") {
              final Object own = note;
            },
            new IOException("five") {
              final Object own = note;
            },
            new SQLException("five", "state", 5) {
              final Object own = note;

              @Override
              public String toString() {
                return getMessage() + getSQLState() + getErrorCode();
              }
            })
        .map(
            value ->
                Arguments.of(Named.of(value.getClass().getSuperclass().getName(), value), note));
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValue_hasItsStateAndItsFields(Object original, List<Object> note) throws Exception {
    Bean copy = deepCopy(new Bean(0, original).and(note));

    assertThat(copy.first)
        .hasSameClassAs(original)
        .isNotSameAs(original)
        .hasToString(original.toString());
    assertThat(original.getClass().getDeclaredField("own").get(copy.first))
        .isSameAs(copy.second)
        .isNotSameAs(note);
  }

  static final class Declined extends IllegalStateException {
    final transient Bean order;

    Declined(Bean order, Throwable cause) {
      super("declined", cause);
      this.order = order;
    }

    @Override
    public String getMessage() {
      return "Order " + order.number + ": " + super.getMessage();
    }
  }

  private static String printed(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  @Test
  void anException_keepsItsTraceItsCausesAndItsCycles() {
    Bean order = new Bean(7, null);
    IOException cause = new IOException("reset");
    Declined failure = new Declined(order, cause);
    order.first = failure;
    cause.addSuppressed(failure);
    failure.addSuppressed(new NoSuchFileException("a", "b", "gone"));
    failure.addSuppressed(new InvocationTargetException(cause));
    failure.addSuppressed(new NullPointerException());
    failure.addSuppressed(catchThrowable(() -> order.<String>second().length()));

    Bean copy = deepCopy(order);

    Declined copied = copy.first();
    assertThat(printed(copied)).isEqualTo(printed(failure));
    assertThat(copied.order).isSameAs(copy);
    assertThat(copied.getCause()).isNotSameAs(cause).isSameAs(copied.getSuppressed()[1].getCause());
    assertThat(((NoSuchFileException) copied.getSuppressed()[0]).getOtherFile()).isEqualTo("b");
  }
}
