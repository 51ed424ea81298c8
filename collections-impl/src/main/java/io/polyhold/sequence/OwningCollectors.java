package io.polyhold.sequence;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.internal.bulk.KeyFunction;
import io.polyhold.internal.copy.CopySession;
import io.polyhold.internal.copy.RootCopies;
import io.polyhold.internal.disposal.Disposal;
import io.polyhold.internal.element.Elements;
import io.polyhold.internal.ownership.Auditor;
import io.polyhold.internal.unsealed.Views;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/**
 * Collectors into owning containers. They keep encounter order and are safe in parallel: elements
 * are only gathered while the stream runs, and the container is created and filled at its end.
 *
 * <p>If filling fails, all that the container was to own is disposed. But a collector never hears
 * of a failure in the stream itself. Where a stream opens resources and may throw, declare the
 * container in a try-with-resources and use {@code stream.forEachOrdered(container::adopt)}.
 */
public final class OwningCollectors {
  private OwningCollectors() {}

  /** Returns a collector into a new list, which takes ownership of the elements. */
  public static <E> Collector<E, ?, OwningList<E>> adopting() {
    return adopting(OwningArrayList::new);
  }

  /**
   * Returns a collector into a new container, which takes ownership of the elements and disposes
   * those that it cannot store.
   */
  public static <E, C extends OwningCollection<E>> Collector<E, ?, C> adopting(
      Supplier<C> factory) {
    return audited(filling(factory, (container, elements) -> Views.adoptAll(elements, container)));
  }

  /**
   * Returns a collector into a new map, which takes ownership of the elements. It keeps the first
   * for each key, and disposes the others.
   */
  public static <K, V, M extends OwningMap<K, V>> Collector<V, ?, M> adopting(
      Function<? super V, ? extends K> keyOf, Supplier<M> factory) {
    KeyFunction<K, V> keys = KeyFunction.by(keyOf);
    return audited(filling(factory, (map, values) -> Views.adoptAll(values, keys, map)));
  }

  /** Returns a collector of deep copies into a new list. The originals stay with their owner. */
  public static <E> Collector<E, ?, OwningList<E>> copying() {
    return copying(OwningArrayList::new);
  }

  /** Returns a collector of deep copies into a new container, as {@code addCopies} makes them. */
  public static <E, C extends OwningCollection<E>> Collector<E, ?, C> copying(Supplier<C> factory) {
    return filling(factory, OwningCollection::addCopies);
  }

  /**
   * Returns a collector of deep copies into a new map, under the keys that a function gives the
   * copies. It keeps the first for each key, and disposes the other copies.
   */
  public static <K, V, M extends OwningMap<K, V>> Collector<V, ?, M> copying(
      Function<? super V, ? extends K> keyOf, Supplier<M> factory) {
    KeyFunction<K, V> keys = KeyFunction.by(keyOf);
    return filling(
        factory,
        (map, originals) ->
            Views.adoptAll(
                RootCopies.copyEach(originals, map.handlers(), CopySession::atIndex), keys, map));
  }

  /** Shows an audit each element that is gathered, since it leaks if the stream then fails. */
  private static <E, C> Collector<E, ?, C> audited(Collector<E, ?, C> collector) {
    Auditor.Account account = Auditor.accountFor(OwningCollectors.class);
    return account == null
        ? collector
        : Collectors.mapping(
            (E element) -> {
              account.handedOut(List.of(Elements.requireElement(element)));
              return element;
            },
            collector);
  }

  private static <E, C extends AutoCloseable> Collector<E, ?, C> filling(
      Supplier<C> factory, BiConsumer<C, List<E>> fill) {
    requireNonNull(factory, "factory");
    return Collectors.collectingAndThen(
        Collectors.<E>toList(),
        elements -> {
          C container = factory.get();
          try {
            fill.accept(container, elements);
          } catch (Throwable failure) {
            Disposal.closeAfter(failure, container);
            throw failure;
          }
          return container;
        });
  }
}
