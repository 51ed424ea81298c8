package io.polyhold.internal.copy;

import io.polyhold.api.Handlers;
import io.polyhold.internal.copy.Placements.Step;
import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One of our containers and its empty twin, as a deep copy sees them. Its parts are its keys, if it
 * has any, and then its elements.
 */
public abstract class ContainerCopy extends Structure {
  final Object source;
  final AutoCloseable twin;
  final Handlers handlers;

  /** A number that changes when the source does. */
  private final IntSupplier stamp;

  private final int expectedStamp;
  private List<?> keys = List.of();

  /** Set before the parts are asked for. */
  Resources.Resource asResource = Resources.UNOWNED;

  /** Whether a user's code is waiting for the twin, and so must find it full. */
  boolean isAwaited;

  protected ContainerCopy(Object source, AutoCloseable twin, Handlers handlers, IntSupplier stamp) {
    this.source = source;
    this.twin = twin;
    this.handlers = handlers;
    this.stamp = stamp;
    this.expectedStamp = stamp.getAsInt();
  }

  /** Returns each element's key, or nothing. */
  protected List<?> keys() {
    return List.of();
  }

  /** Returns the elements in a new array. */
  protected abstract Object[] elements();

  /**
   * Gives the twin its keys and elements. If that fails, it has or has disposed all of them.
   *
   * @param sameKeys whether each key is its original
   */
  protected abstract void fill(List<Object> keys, List<Object> elements, boolean sameKeys);

  /** Takes the twin's keys and elements out, and stores what a function makes of each. */
  protected abstract void refill(UnaryOperator<Object> replacement);

  /** Returns whether an element's place depends on its state. */
  protected boolean placesByValue() {
    return false;
  }

  /** Returns the length of each run of elements whose copies should lie together in memory. */
  protected int[] runs() {
    return new int[0];
  }

  protected String positionOf(int element) {
    return keys.isEmpty()
        ? CopySession.atIndex(element)
        : "key " + Members.describe(keys.get(element));
  }

  /** Returns the elements of a collection as what a function makes of each. */
  @SuppressWarnings("unchecked") // A replacement is of its original's type.
  protected static <T> List<T> mapped(
      Collection<? extends T> originals, UnaryOperator<Object> replacement) {
    List<T> replaced = new ArrayList<>(originals);
    replaced.replaceAll(original -> (T) replacement.apply(original));
    return replaced;
  }

  @SuppressWarnings("unchecked") // A copy is of its original's type.
  protected static <T> List<T> typed(List<Object> copies) {
    return (List<T>) copies;
  }

  final int keyCount() {
    return keys.size();
  }

  final void checkUnchanged() {
    if (stamp.getAsInt() != expectedStamp) {
      throw new ConcurrentModificationException(
          "This %s was changed while it was being copied; do so after copy() returns"
              .formatted(source.getClass().getSimpleName()));
    }
  }

  @Override
  public final Object[] partsOf(Object original) {
    keys = keys();
    return afterKeys(elements());
  }

  @Override
  public final Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    List<?> kept = new ArrayList<>(keys());
    List<Object> elements = Arrays.asList(elements());
    keys = kept;
    return afterKeys(
        kept.isEmpty()
            ? elements.stream().filter(omitted.negate()).toArray()
            : Omissions.removeEntries(kept, elements, omitted).toArray());
  }

  private Object[] afterKeys(Object[] elements) {
    if (keys.isEmpty()) {
      return elements;
    }
    Object[] parts = keys.toArray(new Object[keys.size() + elements.length]);
    System.arraycopy(elements, 0, parts, keys.size(), elements.length);
    return parts;
  }

  @Override
  public final String nameOf(Object original, int part) {
    return part < keys.size()
        ? "the key " + Members.describe(keys.get(part))
        : positionOf(part - keys.size());
  }

  @Override
  public final Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    checkUnchanged();
    boolean sameKeys = IntStream.range(0, keys.size()).allMatch(i -> keys.get(i) == copies[i]);
    List<Object> all = Arrays.asList(copies);
    Runnable filling =
        () -> {
          asResource.takeElements();
          fill(
              all.subList(0, keys.size()),
              keys.isEmpty() ? all : all.subList(keys.size(), all.size()),
              sameKeys);
        };
    GraphContext graph = (GraphContext) context;
    Placements placements = graph.placements;
    if (handlers == RuleHandlers.BORROWING) {
      filling.run();
      placements.defer(Step.REPOINT, () -> refill(graph.counterparts::of));
    } else if (sameKeys && !placesByValue()) {
      filling.run();
    } else {
      // The twin takes over its elements, so it cannot try now and again later.
      if (graph.isTooEarly() && !isAwaited) {
        placements.defer(Step.FILL, () -> Refusal.locating(source, filling));
      } else {
        filling.run();
      }
      graph.session.restoreContainerLater(source, () -> refill(UnaryOperator.identity()));
    }
    return twin;
  }
}
