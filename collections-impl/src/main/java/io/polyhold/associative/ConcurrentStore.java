package io.polyhold.associative;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.OwnedStore;
import io.polyhold.internal.bulk.SecondOwners;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.ConcurrentOwnership;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The changes to an {@link OwningConcurrentMap}, each of which keeps the map and its ownership in
 * step. Whichever thread takes a value out of the map answers for it, so no value is disposed
 * twice.
 *
 * <p>Closing sets a flag, and then takes every value out. A writer stores its value, and then reads
 * the flag. So when they race, at least one sees what the other has done. If the writer sees the
 * flag, it tries to take its value back. If that succeeds, the insertion is refused. If not,
 * another thread has the value, and the insertion has happened.
 */
final class ConcurrentStore<K, V> {
  final ConcurrentHashMap<K, V> map = new ConcurrentHashMap<>();
  final ConcurrentOwnership ownership;
  private volatile boolean closed;

  /** What one atomic step has found, and what it has left in the map. */
  private static final class Step<V> {
    @Nullable V before;
    @Nullable V after;
  }

  ConcurrentStore(Handlers handlers) {
    ownership = new ConcurrentOwnership(OwningConcurrentMap.class, handlers);
  }

  boolean isClosed() {
    return closed;
  }

  void checkOpen() {
    if (closed) {
      throw closedError();
    }
  }

  private static IllegalStateException closedError() {
    return new IllegalStateException(
        "This OwningConcurrentMap is closed; to empty an owner and go on using it, clear it instead");
  }

  // Insertion

  /** When a value is stored. */
  enum Condition {
    ALWAYS,
    IF_ABSENT,
    IF_PRESENT
  }

  /**
   * Offers a value that has entered the ownership, and returns the key's old value. If this throws,
   * the value has not been stored.
   */
  private @Nullable V offer(K key, V value, Condition condition) {
    checkOpen();
    Elements.requireKey(key);
    V old;
    if (condition == Condition.ALWAYS) {
      old = map.put(key, value);
    } else {
      old =
          condition == Condition.IF_ABSENT ? map.putIfAbsent(key, value) : map.replace(key, value);
    }
    if (closed && isStored(old, condition)) {
      refuseIfPossible(key, value, old);
    }
    return old;
  }

  private static boolean isStored(@Nullable Object old, Condition condition) {
    return condition == Condition.ALWAYS || (old == null) == (condition == Condition.IF_ABSENT);
  }

  /**
   * Takes back a value that was stored after the map had closed, and disposes what it displaced.
   */
  private void refuseIfPossible(K key, V value, @Nullable V displaced) {
    if (take(key, stored -> stored == value) != null) {
      IllegalStateException refusal = closedError();
      if (displaced != null) {
        Disposal.suppressing(refusal, () -> discard(displaced, value));
      }
      throw refusal;
    }
  }

  /**
   * Stores a value, and returns the key's old one. If that has left, the caller must pass it to the
   * ownership. A value that is not stored stays the caller's.
   */
  @Nullable V insert(K key, V value, Condition condition) {
    ownership.enter(Elements.requireElement(value));
    boolean stored = false;
    try {
      V old = offer(key, value, condition);
      stored = isStored(old, condition);
      return old;
    } finally {
      if (!stored) {
        ownership.handOver(value);
      }
    }
  }

  boolean adopt(K key, V value) {
    ownership.enter(Elements.requireElement(value));
    V present;
    try {
      present = offer(key, value, Condition.IF_ABSENT);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> ownership.dispose(value));
      throw failure;
    }
    if (present != null) {
      ownership.dispose(value);
    }
    return present == null;
  }

  /** Disposes a value that another has replaced, unless they are the same instance. */
  void discard(V old, V replacement) {
    if (Elements.instanceIn(old) == Elements.instanceIn(replacement)) {
      ownership.leave(old);
    } else {
      ownership.dispose(old);
    }
  }

  /** Replaces a key's value if it passes a test, and disposes it. */
  boolean replaceIf(K key, Predicate<V> test, V value) {
    ownership.enter(Elements.requireElement(value));
    Step<V> step = new Step<>();
    try {
      checkOpen();
      map.computeIfPresent(
          Elements.requireKey(key),
          (same, old) -> {
            step.before = test.test(old) ? old : null;
            return step.before == null ? old : value;
          });
      if (closed && step.before != null) {
        refuseIfPossible(key, value, step.before);
      }
    } catch (Throwable failure) {
      ownership.handOver(value);
      throw failure;
    }
    if (step.before == null) {
      ownership.handOver(value);
      return false;
    }
    discard(step.before, value);
    return true;
  }

  /**
   * Replaces, removes or inserts a key's value by a function's result, in one step. The function
   * owns a value that it does not return. A result that cannot be stored is disposed.
   */
  @Nullable V compute(K key, UnaryOperator<@Nullable V> function) {
    checkOpen();
    Step<V> step = new Step<>();
    try {
      map.compute(
          Elements.requireKey(key),
          (same, old) -> {
            V result = ownership.<@Nullable V>lending(old, () -> function.apply(old));
            if (result != null && result != old) {
              ownership.enter(result);
            }
            step.before = old;
            step.after = result;
            return result;
          });
    } catch (Throwable failure) {
      V made = step.after;
      // The table's own failure, such as a key's compareTo, may come before or after it has stored.
      if (made != null && made != step.before && !holds(key, made)) {
        Disposal.suppressing(failure, () -> ownership.dispose(made));
      }
      throw failure;
    }
    V result = step.after;
    if (step.before != null && step.before != result) {
      ownership.uncount(step.before);
    }
    if (closed && result != null && result != step.before && take(key, v -> v == result) != null) {
      IllegalStateException refusal = closedError();
      Disposal.suppressing(refusal, () -> ownership.dispose(result));
      throw refusal;
    }
    return result;
  }

  /** The value stays the caller's if the map is closed, unless the function has been given it. */
  @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    while (insert(key, value, Condition.IF_ABSENT) != null) {
      boolean[] merged = {false};
      V result =
          compute(
              key,
              old -> {
                merged[0] = old != null;
                return old == null ? null : function.apply(old, value);
              });
      if (merged[0]) {
        return result;
      }
    }
    return value;
  }

  void putAll(Map<? extends K, ? extends V> entries, @Nullable OwnedStore<?> lender) {
    List<Map.Entry<K, V>> all = new ArrayList<>();
    entries.forEach(
        (key, value) ->
            all.add(Map.entry(Elements.requireKey(key), Elements.requireElement(value))));
    if (lender != null) {
      List<V> values = all.stream().map(Map.Entry::getValue).toList();
      SecondOwners.checkCanShare(lender.ownership(), ownership.describe(List.of()), values);
    }
    disposing(
        displaced -> {
          for (Map.Entry<K, V> entry : all) {
            V old = insert(entry.getKey(), entry.getValue(), Condition.ALWAYS);
            if (old == entry.getValue()) {
              ownership.leave(old);
            } else if (old != null) {
              displaced.add(old);
            }
          }
        });
  }

  private boolean holds(K key, V value) {
    return map.entrySet().stream()
        .anyMatch(each -> each.getKey() == key && each.getValue() == value);
  }

  // Copying and reading, while no other thread knows the map

  /** Stores values under their keys, disposes those that it cannot, and returns whether all fit. */
  boolean adoptAll(List<K> keys, List<V> values) {
    values.forEach(ownership::enter);
    return !disposing(
        refused -> {
          int next = 0;
          try {
            for (; next < values.size(); next++) {
              if (map.putIfAbsent(keys.get(next), values.get(next)) != null) {
                refused.add(values.get(next));
              }
            }
          } finally {
            refused.addAll(values.subList(next, values.size()));
          }
        });
  }

  /** Empties the map into two lists, even if its keys have changed. */
  void disownUnshared(List<K> keys, List<V> values) {
    keys.addAll(map.keySet());
    values.addAll(map.values());
    map.values().forEach(ownership::leave);
    map.clear();
  }

  // Removal

  /** Removes a key if its value passes a test. The caller must pass the result to the ownership. */
  @SuppressWarnings("unchecked") // A key that is absent is never stored.
  @Nullable V take(Object key, Predicate<V> test) {
    Step<V> step = new Step<>();
    map.computeIfPresent(
        (K) key,
        (same, old) -> {
          step.before = test.test(old) ? old : null;
          return step.before == null ? old : null;
        });
    return step.before;
  }

  /** Disposes a value that has been taken out, if there is one, and returns whether there is. */
  @CanIgnoreReturnValue
  boolean dispose(@Nullable V taken) {
    if (taken != null) {
      ownership.dispose(taken);
    }
    return taken != null;
  }

  /** Runs a change that lists the values which it takes out, and then disposes those. */
  @CanIgnoreReturnValue
  boolean disposing(Consumer<List<@Nullable Object>> change) {
    List<@Nullable Object> taken = new ArrayList<>();
    try {
      change.accept(taken);
    } catch (Throwable failure) {
      Disposal.suppressing(failure, () -> ownership.disposeAll(taken));
      throw failure;
    }
    ownership.disposeAll(taken);
    return !taken.isEmpty();
  }

  /** Tests all entries first, and then disposes those that match and have not changed since. */
  boolean removeIf(BiPredicate<K, V> which) {
    List<Map.Entry<K, V>> chosen =
        map.entrySet().stream().filter(each -> which.test(each.getKey(), each.getValue())).toList();
    return disposing(
        taken -> {
          for (Map.Entry<K, V> entry : chosen) {
            V value = take(entry.getKey(), stored -> stored == entry.getValue());
            if (value != null) {
              taken.add(value);
            }
          }
        });
  }

  void clear() {
    disposing(
        taken ->
            map.keySet().stream().map(map::remove).filter(Objects::nonNull).forEach(taken::add));
  }

  void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    disposing(this::drainForGood);
  }

  /**
   * Also takes the values whose keys have changed, or throw. No thread can remove those by key, so
   * they are the entries that a removal has missed and that are still there afterwards.
   */
  private void drainForGood(List<@Nullable Object> taken) {
    Map<K, V> missed = new IdentityHashMap<>();
    map.forEach(
        (key, seen) -> {
          V value = null;
          try {
            value = map.remove(key);
          } catch (RuntimeException | Error unusableKey) {
            // The owner's promise is about the values.
          }
          if (value == null) {
            missed.put(key, seen);
          } else {
            taken.add(value);
          }
        });
    int before = taken.size();
    if (!missed.isEmpty()) {
      map.entrySet().stream()
          .filter(entry -> missed.get(entry.getKey()) == entry.getValue())
          .forEach(entry -> taken.add(entry.getValue()));
    }
    if (taken.size() > before) {
      map.clear();
    }
  }
}
