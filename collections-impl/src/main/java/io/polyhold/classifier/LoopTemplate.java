package io.polyhold.classifier;

import java.lang.invoke.MethodHandles;
import java.util.ConcurrentModificationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The fast loop.
 *
 * <p>The JVM keeps one type profile per call site, so a loop that all callers share sees every
 * action and every element class, and can inline nothing. {@link Specializer} therefore defines
 * this class again, as a hidden class, for each hot pair of element class and action class. In such
 * a copy, the call to the action has only ever seen one class, so it is inlined. And the element
 * class is a constant, so the action's own calls on the element are bound and inlined too, however
 * polluted their profiles are.
 *
 * <p>Loaded in the ordinary way, this class is the plain loop. It must not have lambdas or nested
 * classes, which would belong to the ordinary class.
 */
final class LoopTemplate extends Loop {
  /** The element class, or null in the plain loop. */
  private static final @Nullable Class<?> TYPE = classData();

  private static final Class<?> ARRAY_TYPE = TYPE == null ? Object[].class : TYPE.arrayType();

  /** Whether the array's type leaves room for subclasses, which the JIT must be told are absent. */
  private static final boolean EXTENSIBLE =
      TYPE != null && !java.lang.reflect.Modifier.isFinal(TYPE.getModifiers());

  private static @Nullable Class<?> classData() {
    try {
      return MethodHandles.classData(MethodHandles.lookup(), "_", Class.class);
    } catch (IllegalAccessException | LinkageError unsupported) {
      return null;
    }
  }

  /**
   * The cast of the array tells the JIT the element's class, and is hoisted out of the loop. It is
   * not written outside it, because code that is compiled in mid-loop would not have seen it.
   */
  private static Object at(Object[] items, int index) {
    Object item = ((Object[]) ARRAY_TYPE.cast(items))[index];
    if (EXTENSIBLE && item.getClass() != TYPE) {
      throw new ConcurrentModificationException();
    }
    return item;
  }

  // The JIT hoists each check of the tally out of its loop if the action cannot change it.

  @Override
  void forEach(Object[] items, int from, int to, Tally watched, Consumer<Object> action) {
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      action.accept(at(items, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  long sum(Object[] items, int to, Tally watched, ToLongFunction<Object> function) {
    int expected = watched.modCount;
    long sum = 0;
    for (int i = 0; i < to; i++) {
      sum += function.applyAsLong(at(items, i));
      watched.checkUnchanged(expected);
    }
    return sum;
  }

  @Override
  double sum(
      Object[] items, int to, Tally watched, ToDoubleFunction<Object> function, double start) {
    int expected = watched.modCount;
    double sum = start;
    for (int i = 0; i < to; i++) {
      sum += function.applyAsDouble(at(items, i));
      watched.checkUnchanged(expected);
    }
    return sum;
  }

  @Override
  int count(Object[] items, int to, Tally watched, Predicate<Object> which) {
    int expected = watched.modCount;
    int count = 0;
    for (int i = 0; i < to; i++) {
      count += which.test(at(items, i)) ? 1 : 0;
      watched.checkUnchanged(expected);
    }
    return count;
  }

  @Override
  int find(Object[] items, int from, int to, Tally watched, Predicate<Object> which) {
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      boolean found = which.test(at(items, i));
      watched.checkUnchanged(expected);
      if (found) {
        return i;
      }
    }
    return to;
  }

  @Override
  void map(Object[] items, Object[] results, Tally watched, UnaryOperator<Object> function) {
    int expected = watched.modCount;
    for (int i = 0; i < results.length; i++) {
      ((Object[]) ARRAY_TYPE.cast(results))[i] = function.apply(at(items, i));
      watched.checkUnchanged(expected);
    }
  }
}
