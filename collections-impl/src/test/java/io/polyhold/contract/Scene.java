package io.polyhold.contract;

import io.polyhold.api.Owned;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Two containers, and the test's own share of the resources, for one run of one operation. */
final class Scene {
  final Census census = new Census();
  final Box box;
  final Box other;

  /** Given to a call that takes them unless it fails. */
  final List<Resource> offered = new ArrayList<>();

  /** The test's own: probes, originals, and whatever was handed over. */
  final List<Resource> mine = new ArrayList<>();

  /** Owners that the operation returned. */
  final List<Collection<Resource>> heirs = new ArrayList<>();

  Scene(Function<List<Resource>, Box> factory, Kind otherKind) {
    box = factory.apply(census.makeAll(1, 2, -3, 4, 5));
    other = otherKind.of(census.makeAll(6, 2, -7, 8));
  }

  Resource offer(int key) {
    Resource resource = census.make(key);
    offered.add(resource);
    return resource;
  }

  /** Returns a collection of offered resources whose iterator is user code. */
  Collection<Resource> offerAll(int... keys) {
    return unreliable(Arrays.stream(keys).mapToObj(this::offer).toList());
  }

  Resource probe(int key) {
    return take(census.make(key));
  }

  Collection<Resource> probes(int... keys) {
    return unreliable(Arrays.stream(keys).mapToObj(this::probe).toList());
  }

  Key key(int value) {
    return new Key(census, value);
  }

  Resource take(Resource handedOver) {
    if (handedOver != null) {
      offered.removeIf(each -> each == handedOver);
      mine.add(handedOver);
    }
    return handedOver;
  }

  void inherit(Owned<Resource> handle) {
    if (!handle.isEmpty()) {
      take(handle.release());
    }
  }

  Predicate<Resource> keysIn(int... keys) {
    return element -> {
      census.called(Census.Call.PREDICATE, element);
      return Arrays.stream(keys).anyMatch(key -> key == element.key);
    };
  }

  /** The body of a supplier or replacing function, which owns the argument that it replaces. */
  Resource produce(int key, Resource replaced) {
    census.called(Census.Call.FUNCTION, this);
    take(replaced);
    return census.make(key);
  }

  private Collection<Resource> unreliable(List<Resource> resources) {
    return new AbstractList<>() {
      @Override
      public Resource get(int index) {
        census.called(Census.Call.ITERATOR, this);
        return resources.get(index);
      }

      @Override
      public int size() {
        return resources.size();
      }
    };
  }
}
