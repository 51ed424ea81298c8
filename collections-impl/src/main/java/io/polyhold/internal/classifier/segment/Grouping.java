package io.polyhold.internal.classifier.segment;

import io.polyhold.internal.classifier.loop.KeyNumbers;
import io.polyhold.internal.classifier.loop.Loop;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One query that counts or sums by key. For each {@linkplain Blocks run}, a loop finds the numbers
 * of the keys, another evaluates the values, and then the values are added up by number. So each
 * loop has only one function to be specialized for.
 */
public final class Grouping {
  private final Blocks blocks;
  private final Function<Object, @Nullable Object> keyOf;
  private final KeyNumbers keys;

  /** The number of each key in the current run. */
  private final int[] numbers;

  // Indexed by a key's number. A sum of doubles is kept as its bits.
  private long[] sums = {};
  private int[] firstPositions = {};

  /** The keys up to this number were in earlier blocks, so their first positions are known. */
  private int settled;

  public Grouping(Blocks blocks, Function<Object, @Nullable Object> keyOf) {
    this.blocks = blocks;
    this.keyOf = keyOf;
    this.keys = new KeyNumbers(blocks.size());
    this.numbers = new int[blocks.fullLength()];
  }

  public <K> Map<K, Long> count() {
    while (nextBlock()) {
      while (nextRun()) {
        long[] counts = sums;
        for (int i = 0, length = blocks.to - blocks.from; i < length; i++) {
          counts[numbers[i]]++;
        }
      }
    }
    return toMap(Long::valueOf);
  }

  public <K> Map<K, Long> sumOfLong(ToLongFunction<Object> function) {
    long[] values = new long[numbers.length];
    while (nextBlock()) {
      while (nextRun()) {
        int from = blocks.from;
        blocks
            .secondLoopFor(function)
            .evaluateLongs(
                blocks.segment(), from, blocks.to, blocks.watched(), function, null, from, values);
        long[] totals = sums;
        for (int i = 0, length = blocks.to - from; i < length; i++) {
          totals[numbers[i]] += values[i];
        }
      }
    }
    return toMap(Long::valueOf);
  }

  /** Rounding depends on the order, so a block's values are added in that of their positions. */
  public <K> Map<K, Double> sumOfDouble(ToDoubleFunction<Object> function) {
    double[] values = new double[numbers.length];
    double[] valueAt = new double[numbers.length];
    int[] numberAt = new int[numbers.length];
    long[] present = new long[(numbers.length >> 6) + 1];
    while (nextBlock()) {
      while (nextRun()) {
        int from = blocks.from;
        blocks
            .secondLoopFor(function)
            .evaluateDoubles(
                blocks.segment(), from, blocks.to, blocks.watched(), function, null, from, values);
        for (int i = 0, length = blocks.to - from; i < length; i++) {
          int at = blocks.positionOf(from + i) - blocks.start;
          valueAt[at] = values[i];
          numberAt[at] = numbers[i];
          present[at >> 6] |= 1L << at;
        }
      }
      for (int i = 0; i < present.length; i++) {
        for (long word = present[i]; word != 0; word &= word - 1) {
          int at = (i << 6) + Long.numberOfTrailingZeros(word);
          double sum = Double.longBitsToDouble(sums[numberAt[at]]) + valueAt[at];
          sums[numberAt[at]] = Double.doubleToRawLongBits(sum);
        }
        present[i] = 0;
      }
    }
    return toMap(Double::longBitsToDouble);
  }

  private boolean nextBlock() {
    settled = keys.count();
    boolean found = blocks.nextBlock();
    blocks.prefetch();
    return found;
  }

  /** Moves to the next run, and finds its {@link #numbers}. */
  private boolean nextRun() {
    if (!blocks.nextRun()) {
      return false;
    }
    SegmentArray segment = blocks.segment();
    Loop loop = blocks.loopFor(keyOf);
    int from = blocks.from;
    for (int i = from; i < blocks.to; i++) {
      i = loop.numberKeys(segment, i, blocks.to, blocks.watched(), keyOf, keys, from, numbers);
      if (i == blocks.to) {
        break;
      }
      numbers[i - from] = keys.numberStranger(segment.type);
    }
    if (keys.count() > settled) {
      noteNewKeys();
    }
    return true;
  }

  private void noteNewKeys() {
    int known = sums.length;
    if (keys.count() >= known) {
      sums = Arrays.copyOf(sums, keys.count() + Math.max(8, known));
      firstPositions = Arrays.copyOf(firstPositions, sums.length);
      Arrays.fill(firstPositions, known, sums.length, Integer.MAX_VALUE);
    }
    for (int i = blocks.from; i < blocks.to; i++) {
      int number = numbers[i - blocks.from];
      firstPositions[number] = Math.min(firstPositions[number], blocks.positionOf(i));
    }
  }

  @SuppressWarnings("unchecked") // The keys are the function's results.
  private <K, V> Map<K, V> toMap(LongFunction<V> boxing) {
    long[] order = new long[keys.count()];
    Arrays.setAll(order, i -> ((long) firstPositions[i + 1] << Integer.SIZE) | (i + 1));
    Arrays.sort(order);
    Map<K, V> map = new LinkedHashMap<>((int) (order.length / 0.75) + 1);
    for (long entry : order) {
      map.put((K) keys.keyOf((int) entry), boxing.apply(sums[(int) entry]));
    }
    return map;
  }
}
