package io.polyhold.internal.classifier.list;

import io.polyhold.internal.classifier.loop.Extremum;
import io.polyhold.internal.classifier.loop.Loop;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.segment.Blocks;
import io.polyhold.internal.classifier.segment.TiledTraversal;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Loops that run class by class, but have the result of a loop in list order. */
public final class Queries {
  private static final int FIRST_SEARCH_BLOCK = 64;

  private Queries() {}

  public static long sumOfLong(ListRange<?> range, ToLongFunction<Object> function) {
    return sum(range, Loop::sum, function);
  }

  public static int count(ListRange<?> range, Predicate<Object> which) {
    return (int) sum(range, Loop::count, which);
  }

  private static <F> long sum(ListRange<?> range, TiledTraversal.Work<F> work, F function) {
    return TiledTraversal.run(range.unorderedSegments(), work, function);
  }

  /** Evaluates a block of the whole list class by class, and then adds its values in list order. */
  public static double sumOfDouble(ListStore<?> list, ToDoubleFunction<Object> function) {
    ListBlocks blocks = new ListBlocks(ListRange.whole(list));
    double[] values = new double[blocks.fullLength()];
    double sum = 0;
    while (blocks.nextBlock()) {
      while (blocks.nextRun()) {
        blocks
            .loopFor(function)
            .evaluateDoubles(
                blocks.segment(),
                blocks.from,
                blocks.to,
                blocks.watched(),
                function,
                blocks.positions().array,
                blocks.start,
                values);
      }
      for (int i = 0, length = blocks.end - blocks.start; i < length; i++) {
        sum += values[i];
      }
    }
    return sum;
  }

  /** Returns a function's value for each position of a list. */
  static long[] longsOf(ListStore<?> list, ToLongFunction<Object> function) {
    long[] values = new long[list.size];
    if (list.isSmall()) {
      Arrays.setAll(values, position -> function.applyAsLong(list.read(position)));
    } else {
      forEachTile(
          ListRange.whole(list),
          function,
          (loop, segment, from, to, watched) ->
              loop.evaluateLongs(
                  segment, from, to, watched, function, segment.positions.array, 0, values));
    }
    return values;
  }

  static double[] doublesOf(ListStore<?> list, ToDoubleFunction<Object> function) {
    double[] values = new double[list.size];
    if (list.isSmall()) {
      Arrays.setAll(values, position -> function.applyAsDouble(list.read(position)));
    } else {
      forEachTile(
          ListRange.whole(list),
          function,
          (loop, segment, from, to, watched) ->
              loop.evaluateDoubles(
                  segment, from, to, watched, function, segment.positions.array, 0, values));
    }
    return values;
  }

  /** Returns the first element with a function's best value, or null if there is no element. */
  public static <E> @Nullable E findExtremum(
      ListRange<E> range, Extremum extremum, ToDoubleFunction<Object> function) {
    int[] best = {-1};
    forEachTile(
        range,
        function,
        (loop, segment, from, to, watched) -> {
          long rank = extremum.rank;
          // Lets the loop report a tie, since its element may be earlier in the list.
          extremum.rank += best[0] < 0 ? 0 : 1;
          loop.findExtremum(segment, from, to, watched, function, extremum);
          if (extremum.rank <= rank) {
            int position = segment.positions.array[extremum.index];
            best[0] = extremum.rank < rank ? position : Math.min(position, best[0]);
          }
          extremum.rank = Math.min(rank, extremum.rank);
        });
    return best[0] < 0 ? null : range.elementAt(best[0]);
  }

  /**
   * Returns how many positions a search should try in list order before it calls {@link #find}.
   * That updates the index, which a search that ends early must not have to pay for.
   */
  public static int searchedInOrder(ListStore<?> list) {
    return list.indexBacklog() / 2;
  }

  /**
   * Returns the first match from a position on, or null. The blocks double in length, so the time
   * is in proportion to the match's position.
   */
  public static <E> @Nullable E find(ListRange<E> range, int start, Predicate<Object> which) {
    Blocks blocks = new ListBlocks(range);
    blocks.skipTo(start);
    int found = -1;
    while (found < 0
        && blocks.nextBlock(
            Math.min(blocks.fullLength(), Math.max(FIRST_SEARCH_BLOCK, blocks.end)))) {
      while (blocks.nextRun()) {
        int index =
            blocks
                .loopFor(which)
                .find(blocks.segment(), blocks.from, blocks.to, blocks.watched(), which);
        if (index < blocks.to) {
          found = blocks.positionOf(index);
          blocks.end = found; // Later segments need only be searched up to here.
        }
      }
    }
    return found < 0 ? null : range.elementAt(found);
  }

  private interface Tile {
    void run(Loop loop, IndexedSegment segment, int from, int to, ModificationCounter watched);
  }

  private static void forEachTile(ListRange<?> range, Object function, Tile tile) {
    TiledTraversal.run(
        range.segments(),
        (loop, segment, from, to, watched, unused) -> {
          if (from < to) {
            tile.run(loop, (IndexedSegment) segment, from, to, watched);
          }
          return 0;
        },
        function);
  }
}
