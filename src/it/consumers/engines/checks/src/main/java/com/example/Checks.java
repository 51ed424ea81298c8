package com.example;

import io.polyhold.api.Nullable;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningLruMap;
import io.polyhold.associative.OwningMaps;
import io.polyhold.associative.OwningSets;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLists;
import io.polyhold.sequence.OwningRing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What the Spark and Flink projects both check, each on the version of Kryo that it bundles. */
final class Checks {
  /** Writes a value and reads it back. */
  interface RoundTrip {
    Object of(Object value) throws Exception;
  }

  private interface Stores<S> extends Supplier<S>, Serializable {}

  private record NotSerializable(int id, String name) {}

  private Checks() {}

  static void check(boolean condition, String expectation) {
    if (!condition) {
      throw new AssertionError("Expected: " + expectation);
    }
  }

  static void polyholdIsOnlyInTheJob() {
    check(
        ClassLoader.getSystemResource("io/polyhold/api/OwningView.class") == null,
        "Polyhold is not on the engine's class path");
  }

  static void kryoKeepsEverything(RoundTrip withRecipe) throws Exception {
    OwningTreeSet<String> backwards = new OwningTreeSet<>(Comparator.<String>reverseOrder());
    backwards.addAll(List.of("a", "b", "c"));
    List<Object> plain = new OwningArrayList<>(List.of(new NotSerializable(1, "a"), "text"));
    List<Object> values =
        new ArrayList<>(List.of(backwards, Nullable.of("a"), plain, new PackedArrayList<>(plain)));
    values.addAll(needingTheRecipe());

    for (Object value : values) {
      Object read = withRecipe.of(value);
      check(read.toString().equals(value.toString()), read + " is " + value);
    }
  }

  static void kryoNamesTheRecipe(RoundTrip withoutRecipe) {
    for (Object value : needingTheRecipe()) {
      String outcome;
      try {
        outcome = "the result " + withoutRecipe.of(value);
      } catch (Exception failure) {
        outcome = rootCause(failure).toString();
      }
      check(
          outcome.contains("docs/spark-and-flink.md"),
          "an error that names the recipe for " + value.getClass() + ", not " + outcome);
    }
  }

  private static Throwable rootCause(Throwable failure) {
    return failure.getCause() == null ? failure : rootCause(failure.getCause());
  }

  private static List<Object> needingTheRecipe() {
    return List.of(
        new OwningArray<>(1, index -> "value"),
        filled(new OwningRing<>(2)),
        filled(new OwningLruMap<>(2)),
        filled(OwningLists.over(stores(ArrayList::new))),
        filled(OwningLists.over(stores(LinkedList::new))),
        filled(OwningSets.over(stores(HashSet::new))),
        filled(OwningMaps.over(stores(HashMap::new))),
        filled(new OwningHashMultimap<>()),
        filled(new OwningTreeMultimap<>()));
  }

  private static <S> Supplier<S> stores(Stores<S> serializable) {
    return serializable;
  }

  private static Object filled(Collection<String> collection) {
    collection.add("value");
    return collection;
  }

  private static Object filled(Map<String, String> map) {
    map.put("key", "value");
    return map;
  }

  private static Object filled(OwningMultimap<String, String> multimap) {
    multimap.put("key", "value");
    return multimap;
  }
}
