package io.polyhold.internal.bulk;

import io.polyhold.internal.store.BucketList;
import io.polyhold.internal.store.ReversedList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.ListIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reorders a list store. A sort that is interrupted may lose elements, so each works on a copy. */
public final class Sorting {
  private Sorting() {}

  public static <E> void sort(List<E> store, @Nullable Comparator<? super E> comparator) {
    if (store instanceof ReversedList<E>) {
      sort(ReversedList.of(store), Collections.reverseOrder(comparator));
    } else if (store instanceof BucketList<E> bucket) {
      sortBucket(bucket, comparator);
    } else {
      List<E> sorted = new ArrayList<>(store);
      sorted.sort(comparator);
      rearrange(store, sorted);
    }
  }

  /** A bucket is told where each element goes, since it may have a key to move with it. */
  private static <E> void sortBucket(
      BucketList<E> bucket, @Nullable Comparator<? super E> comparator) {
    List<E> elements = new ArrayList<>(bucket);
    Comparator<? super E> order =
        comparator != null ? comparator : Collections.<E>reverseOrder().reversed();
    if (elements.size() > 1) {
      bucket.permute(
          0,
          IntStream.range(0, elements.size())
              .boxed()
              .sorted(Comparator.comparing(elements::get, order))
              .mapToInt(Integer::intValue)
              .toArray());
    }
  }

  /** Moves the element at {@code order[i]} to {@code i}. */
  public static <E> void permute(List<E> store, int[] order) {
    int last = store.size() - 1;
    if (order.length != store.size()) {
      throw new ConcurrentModificationException();
    } else if (store instanceof ReversedList<E>) {
      int[] mirrored = IntStream.rangeClosed(0, last).map(i -> last - order[last - i]).toArray();
      permute(ReversedList.of(store), mirrored);
    } else if (!(store instanceof BucketList<E> bucket)) {
      rearrange(store, Arrays.stream(order).mapToObj(new ArrayList<>(store)::get).toList());
    } else if (order.length > 1) {
      bucket.permute(0, order);
    }
  }

  /** Writes a permutation of a store's elements to it. */
  public static <E> void rearrange(List<E> store, List<E> permutation) {
    ListIterator<E> cursor = store.listIterator();
    for (E element : permutation) {
      cursor.next();
      cursor.set(element);
    }
  }
}
