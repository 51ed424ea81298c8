package io.polyhold.internal.copy;

import io.polyhold.api.Relinkable;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a session has copied. The log is append-only, so a nested copy that fails can be undone by
 * truncating the log to a {@link Mark}.
 */
final class CopyLog {
  private record Batch(List<?> originals, List<?> copies) {}

  /** The lengths of the logs at one moment. */
  record Mark(int batches, int owners, int parts, int relinkables, int duplicates, int lambdas) {}

  private final List<Batch> batches = new ArrayList<>();

  /** The copied containers and handles, as pairs: an original, and then its copy. */
  private final List<Object> owners = new ArrayList<>();

  /** The copied parts that relinking can look up, as pairs like {@link #owners}. */
  private final List<Object> parts = new ArrayList<>();

  final List<Relinkable> relinkables = new ArrayList<>();

  /**
   * The originals, other than records, that the standard rules duplicated while rebuilding a value.
   * No shared lambda may have captured any of them.
   */
  private final Chunks duplicates = new Chunks(8);

  final List<Object> lambdas = new ArrayList<>();

  /** Logs a batch of elements. The log keeps both lists, so they must not change afterwards. */
  void addElements(List<?> originals, List<?> copies) {
    batches.add(new Batch(originals, copies));
  }

  void addOwner(Object original, AutoCloseable copy) {
    owners.add(original);
    owners.add(copy);
  }

  void addPart(Object original, Object copy) {
    parts.add(original);
    parts.add(copy);
  }

  void addRelinkable(Relinkable copy) {
    relinkables.add(copy);
  }

  void addDuplicate(Object original) {
    duplicates.add(original);
  }

  void addLambda(Object lambda) {
    lambdas.add(lambda);
  }

  Mark mark() {
    return new Mark(
        batches.size(),
        owners.size(),
        parts.size(),
        relinkables.size(),
        duplicates.size(),
        lambdas.size());
  }

  /**
   * Forgets what was copied since a mark, and closes the containers and handles that were made
   * since then. Most of them are also closed by the element that holds them, but if an element's
   * copier failed halfway, no element holds the containers that the copier had already made.
   */
  void abandon(Mark mark, Throwable failure) {
    truncate(batches, mark.batches()); // First, since the failure may be a lack of memory.
    List<Object> abandoned = new ArrayList<>(owners.subList(mark.owners(), owners.size()));
    truncate(owners, mark.owners());
    truncate(parts, mark.parts());
    truncate(relinkables, mark.relinkables());
    duplicates.truncate(mark.duplicates());
    truncate(lambdas, mark.lambdas());
    // Outermost first, so that an element is closed before the containers that it may still use.
    for (int i = 1; i < abandoned.size(); i += 2) {
      Disposal.closeAfter(failure, (AutoCloseable) abandoned.get(i));
    }
  }

  static void truncate(List<?> log, int size) {
    while (log.size() > size) {
      log.remove(log.size() - 1);
    }
  }

  /** Visits each original that was duplicated outside a deep copy, and each copied owner. */
  void forEachDuplicated(Consumer<Object> action) {
    for (int i = 0; i < duplicates.size(); i++) {
      action.accept(duplicates.get(i));
    }
    for (Batch batch : batches) {
      for (int i = 0; i < batch.copies().size(); i++) {
        Object original = Elements.instanceIn(batch.originals().get(i));
        Object copy = batch.copies().get(i);
        if (copy != null && Elements.instanceIn(copy) != original) {
          action.accept(original);
        }
      }
    }
    for (int i = 0; i < owners.size(); i += 2) {
      action.accept(owners.get(i));
    }
  }

  /**
   * Returns an identity map from each logged original to its copy. An object that was copied both
   * as an element and as a part of another element maps to its copy as an element.
   */
  Map<Object, Object> index() {
    if (batches.isEmpty() && owners.isEmpty() && parts.isEmpty()) {
      return Collections.emptyMap();
    }
    Map<Object, Object> index =
        new IdentityHashMap<>(batches.stream().mapToInt(batch -> batch.copies().size()).sum());
    for (Batch batch : batches) {
      for (int i = 0; i < batch.copies().size(); i++) {
        Object original = batch.originals().get(i);
        Object copy = batch.copies().get(i);
        if (copy == null) {
          continue; // The copy was disposed, because its container refused it.
        }
        index.putIfAbsent(original, copy);
        if (original instanceof io.polyhold.api.Nullable) {
          index.putIfAbsent(Elements.instanceIn(original), Elements.instanceIn(copy));
        }
      }
    }
    for (List<Object> pairs : List.of(owners, parts)) {
      for (int i = 0; i < pairs.size(); i += 2) {
        index.putIfAbsent(pairs.get(i), pairs.get(i + 1));
      }
    }
    return index;
  }
}
