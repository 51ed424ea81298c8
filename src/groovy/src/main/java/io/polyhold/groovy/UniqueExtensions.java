package io.polyhold.groovy;

import groovy.lang.Closure;
import groovy.transform.stc.ClosureParams;
import groovy.transform.stc.FromString;
import io.polyhold.api.OwningListView;
import io.polyhold.api.OwningView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.codehaus.groovy.runtime.DefaultGroovyMethods;

/**
 * Groovy's {@code unique}, disposing only the duplicates. The original clears the collection, which
 * disposes every element, and then adds the survivors back.
 *
 * <p>Groovy still decides what a duplicate is. If a closure or comparator throws, nothing changes.
 * Each method returns its receiver, unless {@code mutate} is false: then it changes nothing, and
 * returns a new list that only borrows.
 */
public final class UniqueExtensions {
  private UniqueExtensions() {}

  /** Disposes each element that equals an earlier one. */
  public static <E> Collection<E> unique(OwningView<E> self) {
    return unique(self, true);
  }

  /** Disposes each element that equals an earlier one, if {@code mutate}. */
  public static <E> Collection<E> unique(OwningView<E> self, boolean mutate) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false));
  }

  /** Disposes each element that matches an earlier one, by a key or a comparison. */
  public static <E> Collection<E> unique(
      OwningView<E> self,
      @ClosureParams(
              value = FromString.class,
              options = {"E", "E,E"})
          Closure<?> by) {
    return unique(self, true, by);
  }

  /**
   * Disposes each element that matches an earlier one, by a key or a comparison, if {@code mutate}.
   */
  public static <E> Collection<E> unique(
      OwningView<E> self,
      boolean mutate,
      @ClosureParams(
              value = FromString.class,
              options = {"E", "E,E"})
          Closure<?> by) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false, by));
  }

  /** Disposes each element that compares as equal to an earlier one. */
  public static <E> Collection<E> unique(OwningView<E> self, Comparator<? super E> comparator) {
    return unique(self, true, comparator);
  }

  /** Disposes each element that compares as equal to an earlier one, if {@code mutate}. */
  public static <E> Collection<E> unique(
      OwningView<E> self, boolean mutate, Comparator<? super E> comparator) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false, comparator));
  }

  // Groovy overloads each form for lists, to return a List.

  /** Disposes each element that equals an earlier one. */
  public static <E> List<E> unique(OwningListView<E> self) {
    return unique(self, true);
  }

  /** Disposes each element that equals an earlier one, if {@code mutate}. */
  public static <E> List<E> unique(OwningListView<E> self, boolean mutate) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false));
  }

  /** Disposes each element that matches an earlier one, by a key or a comparison. */
  public static <E> List<E> unique(
      OwningListView<E> self,
      @ClosureParams(
              value = FromString.class,
              options = {"E", "E,E"})
          Closure<?> by) {
    return unique(self, true, by);
  }

  /**
   * Disposes each element that matches an earlier one, by a key or a comparison, if {@code mutate}.
   */
  public static <E> List<E> unique(
      OwningListView<E> self,
      boolean mutate,
      @ClosureParams(
              value = FromString.class,
              options = {"E", "E,E"})
          Closure<?> by) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false, by));
  }

  /** Disposes each element that compares as equal to an earlier one. */
  public static <E> List<E> unique(OwningListView<E> self, Comparator<? super E> comparator) {
    return unique(self, true, comparator);
  }

  /** Disposes each element that compares as equal to an earlier one, if {@code mutate}. */
  public static <E> List<E> unique(
      OwningListView<E> self, boolean mutate, Comparator<? super E> comparator) {
    return deduplicate(self, mutate, all -> DefaultGroovyMethods.unique(all, false, comparator));
  }

  private static <E> List<E> deduplicate(
      OwningListView<E> self, boolean mutate, UnaryOperator<List<E>> distinct) {
    return (List<E>) deduplicate((OwningView<E>) self, mutate, distinct);
  }

  private static <E> Collection<E> deduplicate(
      OwningView<E> self, boolean mutate, UnaryOperator<List<E>> distinct) {
    List<E> all = new ArrayList<>(self);
    List<E> survivors = distinct.apply(all);
    if (!mutate) {
      return survivors;
    }
    if (survivors.size() < all.size()) {
      // By position, since an instance may be stored twice and a packed record has no identity.
      BitSet kept = positionsOf(survivors, all);
      PrimitiveIterator.OfInt positions = IntStream.range(0, all.size()).iterator();
      self.removeIf(element -> !kept.get(positions.nextInt()));
    }
    return self;
  }

  private static BitSet positionsOf(List<?> subsequence, List<?> all) {
    BitSet positions = new BitSet();
    int position = 0;
    for (Object element : subsequence) {
      while (all.get(position) != element) {
        position++;
      }
      positions.set(position++);
    }
    return positions;
  }
}
