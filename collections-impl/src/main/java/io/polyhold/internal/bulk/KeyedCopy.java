package io.polyhold.internal.bulk;

import io.polyhold.internal.copy.ContainerCopy;
import io.polyhold.internal.ownership.Ownership;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A map or multimap and the empty target that a deep copy fills from it. */
public class KeyedCopy<K, V> extends ContainerCopy {
  /** One of the two. */
  public record Side<K, V>(
      AutoCloseable container,
      Ownership ownership,
      Supplier<List<K>> keys,
      Collection<V> values,
      BiConsumer<List<V>, KeyFunction<K, V>> adopt) {}

  private final Side<K, V> source;
  private final Side<K, V> target;

  public KeyedCopy(Side<K, V> source, Side<K, V> target) {
    super(
        source.container(),
        target.container(),
        source.ownership().handlers(),
        source.ownership()::stamp);
    this.source = source;
    this.target = target;
  }

  @Override
  protected List<?> keys() {
    return source.keys().get();
  }

  @Override
  protected Object[] elements() {
    return source.values().toArray();
  }

  @Override
  protected void fill(List<Object> keys, List<Object> elements, boolean sameKeys) {
    target.adopt().accept(typed(elements), KeyFunction.inOrder(typed(keys)));
  }

  @Override
  protected final void refill(UnaryOperator<Object> replacement) {
    refill(mapped(target.keys().get(), replacement), replacement);
  }

  protected final void refill(List<K> keys, UnaryOperator<Object> replacement) {
    target
        .adopt()
        .accept(
            mapped(target.ownership().disown(target.values()), replacement),
            KeyFunction.inOrder(keys));
  }
}
