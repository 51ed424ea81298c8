package io.polyhold.internal.copy;

import io.polyhold.api.Relinkable;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a session has copied. The log is append-only, so a nested copy that fails can be undone by
 * truncating the log to a {@link #mark}.
 */
final class CopyLog {
  private enum Kind {
    /** A list of elements, and the list of their copies. */
    ELEMENTS,
    /** A container or a handle. */
    OWNER,
    /** A part that relinking can look up. */
    PART,
    RELINKABLE,
    LAMBDA
  }

  private record Entry(Kind kind, Object original, Object copy) {}

  private final List<Entry> entries = new ArrayList<>();

  /**
   * The originals, other than records, that the standard rules duplicated while rebuilding a value.
   * No shared lambda may have captured any of them. They are many, or else this is null.
   */
  private @Nullable Chunks duplicates;

  /** Logs a batch of elements. The log keeps both lists, so they must not change afterwards. */
  void addElements(List<?> originals, List<?> copies) {
    entries.add(new Entry(Kind.ELEMENTS, originals, copies));
  }

  void addOwner(Object original, AutoCloseable copy) {
    entries.add(new Entry(Kind.OWNER, original, copy));
  }

  void addPart(Object original, Object copy) {
    entries.add(new Entry(Kind.PART, original, copy));
  }

  void addRelinkable(Relinkable copy) {
    entries.add(new Entry(Kind.RELINKABLE, copy, copy));
  }

  void addLambda(Object lambda) {
    entries.add(new Entry(Kind.LAMBDA, lambda, lambda));
  }

  void addDuplicate(Object original) {
    duplicates = duplicates != null ? duplicates : new Chunks(8);
    duplicates.add(original);
  }

  List<Object> relinkables() {
    return copies(Kind.RELINKABLE);
  }

  List<Object> lambdas() {
    return copies(Kind.LAMBDA);
  }

  private List<Object> copies(Kind kind) {
    List<Object> found = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i).kind() == kind) {
        found.add(entries.get(i).copy());
      }
    }
    return found;
  }

  /** Returns the lengths of the two lists, in one number. */
  long mark() {
    return (long) entries.size() << Integer.SIZE | (duplicates == null ? 0 : duplicates.size());
  }

  /**
   * Forgets what was copied since a mark, and closes the containers and handles that were made
   * since then. Most of them are also closed by the element that holds them, but if an element's
   * copier failed halfway, no element holds the containers that the copier had already made.
   */
  void abandon(long mark, Throwable failure) {
    int size = (int) (mark >>> Integer.SIZE);
    if (duplicates != null) {
      duplicates.truncate((int) mark);
    }
    // Outermost first, so that an element is closed before the containers that it may still use.
    // This allocates nothing, since the failure may be a lack of memory.
    for (int i = size, end = entries.size(); i < end; i++) {
      if (entries.get(i).kind() == Kind.OWNER) {
        Disposal.closeAfter(failure, (AutoCloseable) entries.get(i).copy());
      }
    }
    truncate(entries, size);
  }

  static void truncate(List<?> log, int size) {
    while (log.size() > size) {
      log.remove(log.size() - 1);
    }
  }

  /** Visits each original that was duplicated outside a deep copy, and each copied owner. */
  void forEachDuplicated(Consumer<Object> action) {
    for (int i = 0; duplicates != null && i < duplicates.size(); i++) {
      action.accept(duplicates.get(i));
    }
    forEachPair(
        (original, copy) -> {
          if (Elements.instanceIn(copy) != Elements.instanceIn(original)) {
            action.accept(Elements.instanceIn(original));
          }
        });
  }

  /**
   * Returns an identity map from each logged original to its copy. An object that was copied both
   * as an element and as a part of another element maps to its copy as an element.
   */
  Map<Object, Object> index() {
    int elements = copies(Kind.ELEMENTS).stream().mapToInt(each -> ((List<?>) each).size()).sum();
    Map<Object, Object> index = new IdentityHashMap<>(elements);
    forEachPair(
        (original, copy) -> {
          index.putIfAbsent(original, copy);
          if (original instanceof io.polyhold.api.Nullable) {
            index.putIfAbsent(Elements.instanceIn(original), Elements.instanceIn(copy));
          }
        });
    return index;
  }

  /** Visits the elements, then the owners, and then the parts, each with its copy. */
  private void forEachPair(BiConsumer<Object, Object> action) {
    for (Kind kind : List.of(Kind.ELEMENTS, Kind.OWNER, Kind.PART)) {
      for (Entry entry : entries) {
        if (entry.kind() == kind && kind != Kind.ELEMENTS) {
          action.accept(entry.original(), entry.copy());
        } else if (entry.kind() == kind) {
          List<?> copies = (List<?>) entry.copy();
          for (int i = 0; i < copies.size(); i++) {
            if (copies.get(i) != null) { // Null if its container refused it.
              action.accept(((List<?>) entry.original()).get(i), copies.get(i));
            }
          }
        }
      }
    }
  }
}
