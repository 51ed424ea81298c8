package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.classifier.storage.RecordCodecs;
import io.polyhold.internal.classifier.storage.Storage;
import io.polyhold.internal.iterator.OwnedEntry;
import java.lang.invoke.MethodHandles;
import java.util.BitSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The code of every {@link Loop}, written so that the JIT can specialize it.
 *
 * <p>The JVM keeps one type profile per call site, so a loop that all callers share sees every
 * action and every element class, and can inline nothing. {@link Specializer} therefore defines
 * this class again, as a hidden class, for each hot pair of element class and action class. In such
 * a copy, the call to the action has only ever seen one class, so it is inlined. And its {@link
 * ElementAccess} has the element class as a constant, so the action's own calls on the element are
 * bound and inlined too, however many classes those call sites have seen elsewhere. For example,
 * {@code forEach(Shape::grow)} over circles and squares gets two copies. One has {@code
 * Circle.grow} inlined, and the other {@code Square.grow}.
 *
 * <p>Over columns, the record's {@linkplain RecordCodecs codec} is a constant too. The JIT then
 * sees a record built, used and dropped within one iteration, and does not allocate it. What is
 * left is a loop over primitive arrays.
 *
 * <p>Loaded in the ordinary way, this class is the <i>plain loop</i>, which all pairs share until
 * they are hot. It must not have lambdas or nested classes, because those would not be copied with
 * it.
 */
final class LoopTemplate extends Loop {
  private static final ElementAccess ELEMENTS = ElementAccess.of(MethodHandles.lookup(), 0);

  // The JIT hoists each check of the counter out of its loop if the action cannot change it.

  @Override
  public void forEach(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Consumer<Object> action) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      action.accept(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  public long sum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToLongFunction<Object> function) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += function.applyAsLong(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
    return sum;
  }

  @Override
  public double sum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      double start) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    double sum = start;
    for (int i = from; i < to; i++) {
      sum += function.applyAsDouble(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
    return sum;
  }

  @Override
  public int count(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    int count = 0;
    for (int i = from; i < to; i++) {
      count += which.test(ELEMENTS.get(segment, storage, data, i)) ? 1 : 0;
      watched.checkUnchanged(expected);
    }
    return count;
  }

  @Override
  public @Nullable Object reduce(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      BiFunction<@Nullable Object, Object, @Nullable Object> step,
      @Nullable Object start) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    Object result = start;
    for (int i = from; i < to; i++) {
      result = step.apply(result, ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
    return result;
  }

  @Override
  public int numberKeys(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Function<Object, @Nullable Object> keyOf,
      KeyNumbers known,
      int base,
      int[] numbers) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      Object key = keyOf.apply(ELEMENTS.get(segment, storage, data, i));
      int number = key == null ? KeyNumbers.NONE : numberOf(key, known);
      watched.checkUnchanged(expected);
      if (number == KeyNumbers.NONE) {
        known.stranger = key;
        return i;
      }
      numbers[i - base] = number;
    }
    return to;
  }

  /** It is here so that its calls of {@code hashCode} and {@code equals} are specialized too. */
  @SuppressWarnings("EnumOrdinal")
  private static int numberOf(Object key, KeyNumbers known) {
    int hash = key instanceof Enum<?> constant ? constant.ordinal() : key.hashCode();
    int first = known.slotOf(hash, 0);
    if (known.keys[first] == key) {
      return known.numbers[first];
    }
    for (int probe = 0; probe < KeyNumbers.MAX_PROBES; probe++) {
      int slot = known.slotOf(hash, probe);
      Object stored = known.keys[slot];
      if (stored == null || stored == key || (known.hashes[slot] == hash && key.equals(stored))) {
        return known.numbers[slot];
      }
    }
    return KeyNumbers.NONE;
  }

  @Override
  public void evaluateLongs(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToLongFunction<Object> function,
      int @Nullable [] targets,
      int base,
      long[] results) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      results[(targets == null ? i : targets[i]) - base] =
          function.applyAsLong(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  public void evaluateDoubles(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      int @Nullable [] targets,
      int base,
      double[] results) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      results[(targets == null ? i : targets[i]) - base] =
          function.applyAsDouble(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  public int find(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      boolean found = which.test(ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
      if (found) {
        return i;
      }
    }
    return to;
  }

  @Override
  public void mark(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      Predicate<Object> which,
      long[] words,
      int offset) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; ) {
      // A word that is built in a register spares each element the wait for the last one's store.
      int index = (offset + i) >> 6;
      long word = 0;
      for (int end = i + Math.min(to - i, 64 - ((offset + i) & 63)); i < end; i++) {
        word |= (which.test(ELEMENTS.get(segment, storage, data, i)) ? 1L : 0L) << (offset + i);
        watched.checkUnchanged(expected);
      }
      words[index] |= word;
    }
  }

  @Override
  public int closeGaps(SegmentContents segment, BitSet marks, int offset, int first) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int end = offset + segment.size;
    int kept = first;
    for (int bit = marks.nextClearBit(offset + first);
        bit < end;
        bit = marks.nextClearBit(bit + 1)) {
      ELEMENTS.move(storage, data, bit - offset, kept++);
    }
    return kept;
  }

  @Override
  public void findExtremum(
      SegmentContents segment,
      int from,
      int to,
      ModificationCounter watched,
      ToDoubleFunction<Object> function,
      Extremum extremum) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    long flip = extremum.flip;
    long best = extremum.rank;
    double sign = extremum.sign();
    double bound = Extremum.boundOf(best);
    int found = -1;
    for (int i = from; i < to; i++) {
      double value = function.applyAsDouble(ELEMENTS.get(segment, storage, data, i));
      if (!(value * sign >= bound) && (Extremum.rankOf(value) ^ flip) < best) {
        best = Extremum.rankOf(value) ^ flip;
        bound = Extremum.boundOf(best);
        found = i;
      }
      watched.checkUnchanged(expected);
    }
    if (found >= 0) {
      extremum.rank = best;
      extremum.segment = segment;
      extremum.index = found;
    }
  }

  @Override
  public void replace(
      SegmentContents segment,
      int from,
      int to,
      UnaryOperator<Object> function,
      Fallback otherwise) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    for (int i = from; i < to; i++) {
      Object result = function.apply(ELEMENTS.get(segment, storage, data, i));
      if (!ELEMENTS.tryStore(segment, storage, data, i, result)) {
        otherwise.admit(segment, i, result);
      }
    }
  }

  @Override
  public void replaceAll(
      SegmentContents segment, UnaryOperator<Object> function, Fallback otherwise) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    for (int i = 0, size = segment.size; i < size; i++) {
      Object result = function.apply(ELEMENTS.get(segment, storage, data, i));
      if (!ELEMENTS.tryStore(segment, storage, data, i, result)) {
        otherwise.admit(segment, i, result);
      }
    }
  }

  @Override
  public boolean fill(
      SegmentContents segment, Object[] elements, int[] next, int first, int count) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int link = first;
    for (int i = segment.size, end = i + count; i < end; i++) {
      if (!ELEMENTS.tryStore(segment, storage, data, i, elements[link])) {
        return false;
      }
      link = next[link];
    }
    return true;
  }

  @Override
  public void map(
      Object[] items,
      Object[] results,
      ModificationCounter watched,
      UnaryOperator<Object> function) {
    int expected = watched.modCount;
    for (int i = 0; i < results.length; i++) {
      ELEMENTS.array(results)[i] = function.apply(ELEMENTS.item(items, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  public void forEachEntry(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      ModificationCounter watched,
      BiConsumer<Object, Object> action) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      action.accept(keys.at(i), ELEMENTS.get(segment, storage, data, i));
      watched.checkUnchanged(expected);
    }
  }

  @Override
  public int replaceEntries(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      BiFunction<Object, Object, Object> function,
      Fallback otherwise) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    for (int i = from; i < to; i++) {
      Object result = function.apply(keys.at(i), ELEMENTS.get(segment, storage, data, i));
      if (!ELEMENTS.tryStore(segment, storage, data, i, result)) {
        otherwise.admit(segment, i, result);
        return i + 1;
      }
    }
    return to;
  }

  @Override
  public void markEntries(
      SegmentContents segment,
      SegmentKeys keys,
      int from,
      int to,
      ModificationCounter watched,
      BiFunction<Object, Object, OwnedEntry<?, ?>> entries,
      Predicate<Object> which,
      long[] words,
      int offset) {
    Storage storage = segment.storage;
    Object data = ELEMENTS.dataOf(storage);
    int expected = watched.modCount;
    for (int i = from; i < to; i++) {
      OwnedEntry<?, ?> entry = entries.apply(keys.at(i), ELEMENTS.get(segment, storage, data, i));
      entry.setUnderTest(true);
      try {
        words[(offset + i) >> 6] |= (which.test(entry) ? 1L : 0L) << (offset + i);
      } finally {
        entry.setUnderTest(false);
      }
      watched.checkUnchanged(expected);
    }
  }
}
