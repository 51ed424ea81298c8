package io.polyhold.internal.bulk;

import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Ownership;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One call of {@code compute} or {@code merge}, with the books kept whichever step fails. */
public final class Remapping<K, V> {
  private final Ownership ownership;
  private final BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function;

  /** A value that stays the caller's if it is not stored. */
  private final @Nullable V offered;

  private @Nullable V old;
  private boolean returned;
  private @Nullable V result;

  public Remapping(
      Ownership ownership,
      BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function,
      @Nullable V offered) {
    this.ownership = ownership;
    this.function = function;
    this.offered = offered;
  }

  /** Makes a key's value, or returns null. */
  public interface Computation<K, V, X extends Exception> {
    @Nullable V apply(K key) throws X;
  }

  /** Stores a function's result under a key that was just found absent, or else disposes it. */
  public static <K, V, X extends Exception> @Nullable V insertComputed(
      Map<K, V> store, K key, Computation<K, V, X> function, Ownership ownership) throws X {
    ownership.checkCanGrow();
    V made = null;
    V present = null;
    ownership.lock();
    try {
      made = function.apply(key);
      if (made != null) {
        ownership.checkElement(made);
        present = store.putIfAbsent(key, made);
      }
    } catch (Throwable failure) {
      ownership.unlock();
      discardAfter(failure, made, ownership);
      throw failure;
    }
    ownership.unlock();
    if (made != null && present == null) {
      ownership.entered(made);
      return made;
    } else if (made != null) {
      ownership.discard(made); // The key's own methods have stored it during the first lookup.
    }
    return present;
  }

  private static void discardAfter(
      Throwable failure, @Nullable Object orphan, Ownership ownership) {
    if (orphan != null) {
      Disposal.suppressing(failure, () -> ownership.discard(orphan));
    }
  }

  public @Nullable V apply(Map<K, V> store, K key) {
    Elements.requireKey(key);
    ownership.checkCanGrow();
    ownership.lock();
    try {
      store.compute(key, this::remap);
    } catch (Throwable failure) {
      if (old != null && returned && result != old) {
        // The function has taken the old value, so the map must not keep it.
        Disposal.suppressing(
            failure,
            () -> {
              store.remove(key);
              old = null;
            });
      }
      ownership.unlock();
      if (old != null) {
        ownership.entered(old);
      }
      if (result != offered && result != old) {
        discardAfter(failure, result, ownership);
      }
      throw failure;
    }
    ownership.unlock();
    if (offered != null && offered != result) {
      ownership.leftWithCaller(offered);
    }
    if (result != null) {
      ownership.entered(result);
    }
    return result;
  }

  private @Nullable V remap(K key, @Nullable V current) {
    old = current;
    if (current != null) {
      // Before the function runs, which may well give it to another owner.
      ownership.handedOver(current);
    }
    result = function.apply(key, current);
    returned = true;
    if (result != null) {
      ownership.checkElement(result);
    }
    return result;
  }
}
