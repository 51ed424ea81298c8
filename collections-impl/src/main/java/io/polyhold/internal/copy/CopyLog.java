package io.polyhold.internal.copy;

import io.polyhold.api.Counterparts;
import io.polyhold.api.Relinkable;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a session has copied. It only appends while copying; the identity map is built when a {@link
 * Relinkable} first asks.
 */
final class CopyLog implements Counterparts {
  private record Batch(List<?> originals, List<?> copies) {}

  /** The lengths of the logs at one moment. */
  record Mark(
      int batches,
      int owners,
      int parts,
      int relinkables,
      int duplicates,
      int lambdas,
      int afterRelink) {}

  private final List<Batch> batches = new ArrayList<>();

  /** These two alternate between an original and its copy. */
  private final List<Object> owners = new ArrayList<>();

  private final List<Object> parts = new ArrayList<>();

  private final List<Relinkable> relinkables = new ArrayList<>();
  private final List<Runnable> afterRelink = new ArrayList<>();
  private @Nullable Map<Object, Object> counterparts;

  /** The originals of the rebuilt values, which none of the lambdas may have captured. */
  private final Chunks duplicates = new Chunks(8);

  private final List<LambdaCaptures.Site> lambdas = new ArrayList<>();

  /** Whether something was given a copy that was still being filled. */
  private boolean cyclic;

  /** Null until the session meets deep handlers. It keeps its own record of what it copies. */
  @Nullable GraphCopier graph;

  /** Keeps both lists, which nobody may change afterwards. */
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

  void addLambda(Object lambda, Supplier<String> name) {
    lambdas.add(new LambdaCaptures.Site(lambda, name));
  }

  void addCycle() {
    cyclic = true;
  }

  void afterRelink(Runnable action) {
    afterRelink.add(action);
  }

  Mark mark() {
    return new Mark(
        batches.size(),
        owners.size(),
        parts.size(),
        relinkables.size(),
        duplicates.size(),
        lambdas.size(),
        afterRelink.size());
  }

  /**
   * Forgets what was copied since a mark, and closes the owners among it. Most are closed by the
   * element that holds them, but an element whose copier failed halfway never came to hold its own.
   */
  void abandon(Mark mark, Throwable failure) {
    truncate(batches, mark.batches()); // First, since the failure may be a lack of memory.
    List<Object> abandoned = new ArrayList<>(owners.subList(mark.owners(), owners.size()));
    truncate(owners, mark.owners());
    truncate(parts, mark.parts());
    truncate(relinkables, mark.relinkables());
    duplicates.truncate(mark.duplicates());
    truncate(lambdas, mark.lambdas());
    truncate(afterRelink, mark.afterRelink());
    // Outermost first, so that an element is closed before the containers that it may still use.
    for (int i = 1; i < abandoned.size(); i += 2) {
      Disposal.closeAfter(failure, (AutoCloseable) abandoned.get(i));
    }
  }

  private static void truncate(List<?> log, int size) {
    while (log.size() > size) {
      log.remove(log.size() - 1);
    }
  }

  /** Checks the whole copy, and relinks it. */
  void finish(boolean callerOwnsParts) {
    checkLambdas();
    if (graph != null) {
      graph.complete(callerOwnsParts);
    }
    for (int i = 0; i < relinkables.size(); i++) {
      relinkables.get(i).relink(this);
    }
    Runnable placeAgain = () -> afterRelink.forEach(Runnable::run);
    if (cyclic || !relinkables.isEmpty()) {
      placeAgain.run();
    }
    if (graph != null) {
      graph.checkForeignLookups(placeAgain);
    }
  }

  void checkLambdas() {
    if (lambdas.isEmpty()) {
      return;
    }
    GraphCopier deep = graph;
    LambdaCaptures captures;
    if (deep == null) {
      captures = new LambdaCaptures(lambdas, value -> LambdaCaptures.partsOf(value, false));
    } else {
      // Where a lambda was made anew, it is the new one that stays in the copy.
      lambdas.replaceAll(site -> new LambdaCaptures.Site(of(site.lambda()), site.name()));
      Predicate<Object> isSettled = deep.contents().or(deep::isShared);
      captures =
          new LambdaCaptures(
              lambdas,
              value -> isSettled.test(value) ? List.of() : LambdaCaptures.partsOf(value, true));
      captures.checkEach(deep::isDuplicated);
    }
    for (int i = 0; i < duplicates.size(); i++) {
      captures.checkDuplicated(duplicates.get(i));
    }
    for (Batch batch : batches) {
      for (int i = 0; i < batch.copies().size(); i++) {
        Object original = Elements.instanceIn(batch.originals().get(i));
        Object copy = batch.copies().get(i);
        if (copy != null && Elements.instanceIn(copy) != original) {
          captures.checkDuplicated(original);
        }
      }
    }
    for (int i = 0; i < owners.size(); i += 2) {
      captures.checkDuplicated(owners.get(i));
    }
  }

  @Override
  @SuppressWarnings("unchecked") // A counterpart is of its original's type.
  public <T extends @Nullable Object> T of(T original) {
    Object copy = graph == null ? null : graph.context.counterpart(original);
    if (copy != null && copy != original) {
      return (T) copy;
    } else if (counterparts == null) {
      counterparts = index();
    }
    return (T) counterparts.getOrDefault(original, original);
  }

  /** An object that is both an element and another's part answers with the element's copy. */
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
          continue; // It was disposed, because its container refused it.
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
