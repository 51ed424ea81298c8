package io.polyhold.associative;

import io.polyhold.api.Handlers;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.copy.CopyScope;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;

/** The copy of an {@link OwningConcurrentMap}, from a snapshot of its entries. */
final class ConcurrentCopy<K, V> extends ContainerCopy {
  private final List<K> keys = new ArrayList<>();
  private final List<V> values = new ArrayList<>();
  private final OwningConcurrentMap<K, V> target;

  private ConcurrentCopy(OwningConcurrentMap<K, V> source, OwningConcurrentMap<K, V> target) {
    super(source, target, source.handlers(), () -> 0); // Other threads may go on changing it.
    this.target = target;
    // An iterator may meet a key twice, if that is removed and inserted meanwhile.
    new LinkedHashMap<>(source.store().map)
        .forEach(
            (key, value) -> {
              keys.add(key);
              values.add(value);
            });
  }

  static <K, V> OwningConcurrentMap<K, V> of(OwningConcurrentMap<K, V> source) {
    Handlers handlers = source.handlers();
    ConcurrentCopy<K, V> copy = new ConcurrentCopy<>(source, new OwningConcurrentMap<>(handlers));
    if (CopyScope.isDeep(handlers)) {
      return CopyScope.copyDeep(copy);
    }
    CopyScope scope = CopyScope.ofOwner(source, copy.target);
    try {
      Collection<V> kept = scope.session().withoutOmitted(copy.keys, copy.values, handlers);
      copy.adopt(
          copy.keys, scope.session().copyAll(kept, handlers, KeyFunction.positions(copy.keys)));
      scope.finish();
    } catch (Throwable failure) {
      scope.abandon(failure);
      throw failure;
    }
    return copy.target;
  }

  @Override
  protected List<?> keys() {
    return keys;
  }

  @Override
  protected Object[] elements() {
    return values.toArray();
  }

  @Override
  protected void fill(List<Object> newKeys, List<Object> copies, boolean sameKeys) {
    adopt(typed(newKeys), typed(copies));
  }

  @Override
  protected void refill(UnaryOperator<Object> replacement) {
    List<K> oldKeys = new ArrayList<>();
    List<V> oldValues = new ArrayList<>();
    target.store().disownUnshared(oldKeys, oldValues);
    adopt(mapped(oldKeys, replacement), mapped(oldValues, replacement));
  }

  private void adopt(List<K> newKeys, List<V> copies) {
    if (!target.store().adoptAll(newKeys, copies)) {
      throw new Refusal(
          OwningConcurrentMap.class,
          "some of its keys have become equal since they were stored; use keys that do not change");
    }
  }
}
