package io.polyhold.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Clonable;
import io.polyhold.api.Handlers;
import io.polyhold.api.OwningCollection;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningView;
import java.util.List;
import java.util.function.Supplier;

/**
 * One face for collections, maps and multimaps, so that a test can be written once for all. A map
 * stores each resource under its own key. Exactly one of the three components is not null.
 */
public record Box(
    OwningCollection<Resource> collection,
    OwningMap<Key, Resource> map,
    OwningMultimap<Key, Resource> multimap) {

  @SuppressWarnings("unchecked")
  public static Box of(Object owner) {
    return new Box(
        owner instanceof OwningCollection ? (OwningCollection<Resource>) owner : null,
        owner instanceof OwningMap ? (OwningMap<Key, Resource>) owner : null,
        owner instanceof OwningMultimap ? (OwningMultimap<Key, Resource>) owner : null);
  }

  private <R> R either(Supplier<R> ifCollection, Supplier<R> ifMap, Supplier<R> ifMultimap) {
    return (collection != null ? ifCollection : map != null ? ifMap : ifMultimap).get();
  }

  public AutoCloseable owner() {
    return either(() -> collection, () -> map, () -> multimap);
  }

  public OwningView<Resource> view() {
    return either(() -> collection, () -> map.values(), () -> multimap.values());
  }

  public boolean add(Resource element) {
    return addUnder(element == null ? new Key(new Census(), 0) : element.mapKey(), element);
  }

  public boolean addUnder(Key key, Resource element) {
    return either(
        () -> collection.add(element),
        () -> map.putIfAbsent(key, element) == null,
        () -> multimap.put(key, element));
  }

  public boolean adopt(Resource element) {
    return either(
        () -> collection.adopt(element),
        () -> map.adopt(element.mapKey(), element),
        () -> multimap.adopt(element.mapKey(), element));
  }

  /** Adds a copy of a resource whose key is absent. */
  public boolean addCopy(Resource original) {
    return either(
        () -> collection.addCopy(original),
        () -> map.putCopy(original.mapKey(), original),
        () -> multimap.putCopy(original.mapKey(), original));
  }

  public int transferFrom(OwningView<Resource> source) {
    return either(
        () -> collection.transferFrom(source),
        () -> map.transferFrom(source, Resource::mapKey),
        () -> multimap.transferFrom(source, Resource::mapKey));
  }

  /** Transfers by the most direct method that the two kinds have. */
  public int transferFrom(Box source) {
    if (collection != null || source.collection != null) {
      return transferFrom(source.view());
    }
    if (source.map != null) {
      return map != null ? map.transferFrom(source.map) : multimap.transferFrom(source.map);
    }
    return map != null ? map.transferFrom(source.multimap) : multimap.transferFrom(source.multimap);
  }

  public Box copy() {
    return of(((Clonable<?>) owner()).copy());
  }

  public List<Resource> disown() {
    return either(
        () -> collection.disown(),
        () -> List.copyOf(map.disown().values()),
        () -> multimap.disown().values().stream().flatMap(List::stream).toList());
  }

  public Handlers handlers() {
    return either(() -> collection.handlers(), () -> map.handlers(), () -> multimap.handlers());
  }

  public boolean isClosed() {
    return either(() -> collection.isClosed(), () -> map.isClosed(), () -> multimap.isClosed());
  }

  public void close() {
    if (collection != null) {
      collection.close();
    } else if (map != null) {
      map.close();
    } else {
      multimap.close();
    }
  }

  public void assertHolds(Resource... expected) {
    Census.assertSame(view(), expected);
    assertThat(view().size()).isEqualTo(expected.length);
  }
}
