package com.example;

import static com.example.Tour.expect;
import static com.example.Tour.expectThrown;

import com.example.Owners.Resource;
import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.primitive.ImmutableObjectIntMap;
import org.eclipse.collections.impl.factory.primitive.ObjectIntMaps;

/** What needs the implementation jar of Eclipse Collections. */
final class Rich {
  private Rich() {}

  static void views() {
    Resource first = new Resource();
    OwningList<Resource> list = new OwningArrayList<>(List.of(first, new Resource()));
    MutableList<Resource> rich = list.asRich();
    expect(rich.collect(each -> each.closes).equals(List.of(0, 0)), "a query");
    expect(rich.asUnmodifiable().subList(0, 1).getFirst() == first, "a part of a wrapper");
    expectThrown(OwnershipException.class, () -> rich.select(any -> true, new OwningArrayList<>()));
    expectThrown(
        OwnershipException.class, () -> new OwningArrayList<>().asRich().withAll(rich.asLazy()));
    rich.asSynchronized().removeIfWith((each, wanted) -> each == wanted, first);
    expect(first.closes == 1 && list.size() == 1, "a removed element is disposed");

    var sorted = new OwningTreeSet<>(List.of(1, 2, 3)).asRich();
    expect(sorted.asSynchronized().headSet(3).toImmutable().size() == 2, "a sorted set");
    var map = new OwningHashMap<String, Integer>().asRich().withKeyValue("one", 1);
    expect(map.flipUniqueValues().get(1).equals("one"), "a map");
    var multimap = new OwningHashMultimap<String, Integer>().asRich();
    multimap.put("one", 1);
    expect(multimap.keySet().contains("one") && multimap.keyBag().size() == 1, "a multimap");
  }

  static void counts() {
    var classifier = new ArrayClassifier<Object>(List.of(1, 2, "text"));
    expect(classifier.countByType().occurrencesOf(Integer.class) == 2, "the classes are counted");
  }

  static void copies() {
    MutableList<StringBuilder> list = Lists.mutable.of(new StringBuilder("a"));
    ImmutableObjectIntMap<StringBuilder> counts = ObjectIntMaps.immutable.of(list.get(0), 1);
    List<Object> original =
        List.of(list, list.toImmutable(), list.toSet().asUnmodifiable(), list.toBag(), counts);
    List<Object> copy = Copies.of(original, TypeHandlers.deep());
    expect(copy.toString().equals(original.toString()), "the copy has the same contents");
    Object member = ((List<?>) copy.get(0)).get(0);
    expect(member != list.get(0), "the member is copied");
    expect(((ImmutableObjectIntMap<?>) copy.get(4)).get(member) == 1, "and is found");
  }
}
