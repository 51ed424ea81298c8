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
 * Describes to a deep copy how to copy one Polyhold container, the <i>source</i>, into a new, empty
 * container of the same kind, the <i>target</i>. The parts are the source's keys, if it has any,
 * followed by its elements.
 */
public abstract class ContainerCopy extends Structure {
  final Object source;
  final AutoCloseable target;
  final Handlers handlers;

  /** A number that changes when the source does. */
  private final IntSupplier stamp;

  private final int expectedStamp;
  private List<?> keys = List.of();

  /** The target's record in {@link Resources}, which is set before the parts are asked for. */
  Resources.Resource asResource = Resources.UNOWNED;

  /**
   * Whether a user's copier asked for the target, which must then be full when that call returns.
   */
  boolean isNeededAtOnce;

  protected ContainerCopy(
      Object source, AutoCloseable target, Handlers handlers, IntSupplier stamp) {
    this.source = source;
    this.target = target;
    this.handlers = handlers;
    this.stamp = stamp;
    this.expectedStamp = stamp.getAsInt();
  }

  /** Returns each element's key, or an empty list if the container has no keys. */
  protected List<?> keys() {
    return List.of();
  }

  /** Returns the elements in a new array. */
  protected abstract Object[] elements();

  /**
   * Gives the target its keys and elements. Even if this method fails, the caller no longer owns
   * the elements: each is either in the target or disposed.
   *
   * @param sameKeys whether every key is the source's own instance, rather than a copy
   */
  protected abstract void fill(List<Object> keys, List<Object> elements, boolean sameKeys);

  /** Empties the target, and stores {@code replacement}'s result for each key and element. */
  protected abstract void refill(UnaryOperator<Object> replacement);

  /** Returns whether the container hashes or compares its elements to decide where they go. */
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

  /** Returns a new list of {@code replacement}'s result for each of the originals. */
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
          asResource.hasElements = true;
          fill(
              all.subList(0, keys.size()),
              keys.isEmpty() ? all : all.subList(keys.size(), all.size()),
              sameKeys);
        };
    GraphContext graph = (GraphContext) context;
    Placements placements = graph.placements;
    if (handlers == RuleHandlers.BORROWING) {
      filling.run();
      placements.defer(Step.REPOINT, () -> refill(graph.session::of));
    } else if (sameKeys && !placesByValue()) {
      filling.run();
    } else {
      // The target takes ownership of the elements, so a failed fill cannot be tried again, as it
      // can for an ordinary collection. If the keys or elements may still change, fill later.
      if (graph.isTooEarly() && !isNeededAtOnce) {
        placements.defer(Step.FILL, () -> Refusal.locating(source, filling));
      } else {
        filling.run();
      }
      graph.session.restoreContainerLater(source, () -> refill(UnaryOperator.identity()));
    }
    return target;
  }
}
