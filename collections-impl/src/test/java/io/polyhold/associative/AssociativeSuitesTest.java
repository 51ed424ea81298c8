package io.polyhold.associative;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_QUERIES;
import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.REMOVE_OPERATIONS;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static io.polyhold.testing.Suites.COMMON;
import static io.polyhold.testing.Suites.COMMON_TO_MAPS;
import static io.polyhold.testing.Suites.filled;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.SortedMapTestSuiteBuilder;
import com.google.common.collect.testing.SortedSetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.ListFeature;
import io.polyhold.api.OwningMultimap;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningSortedMultisetView;
import io.polyhold.testing.Suites;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class AssociativeSuitesTest {
  private interface SerializableSupplier<T> extends Supplier<T>, Serializable {}

  @TestFactory
  Stream<DynamicTest> sets() {
    SerializableSupplier<Set<String>> stores = LinkedHashSet::new;
    return Stream.of(
        Suites.test("hash set", set(OwningHashSet::new), COMMON, KNOWN_ORDER, SERIALIZABLE),
        Suites.test(
            "hash set, rich", set(() -> new OwningHashSet<String>().asRich()), COMMON, KNOWN_ORDER),
        Suites.test(
            "adapter", set(() -> OwningSets.over(stores)), COMMON, KNOWN_ORDER, SERIALIZABLE),
        Suites.test(
            "adapter, pool",
            set(() -> OwningSets.over(UnifiedSet::new)),
            List.of(ALLOWS_NULL_QUERIES)),
        Suites.test("adapter, sorted", set(() -> OwningSets.over(TreeSet::new)), COMMON),
        Suites.test(
            "adapter, scanned",
            set(() -> OwningSets.over(ConcurrentHashMap::newKeySet)),
            List.of(ALLOWS_NULL_QUERIES)),
        Suites.test(
            "tree set",
            NavigableSetTestSuiteBuilder.using(sortedSets(OwningTreeSet::new)),
            COMMON,
            GENERAL_PURPOSE,
            KNOWN_ORDER,
            SERIALIZABLE),
        Suites.test(
            "tree set, rich",
            SortedSetTestSuiteBuilder.using(sortedSets(() -> new OwningTreeSet<String>().asRich())),
            COMMON,
            GENERAL_PURPOSE,
            KNOWN_ORDER));
  }

  @TestFactory
  Stream<DynamicTest> maps() {
    SerializableSupplier<Map<String, String>> stores = LinkedHashMap::new;
    return Stream.of(
        Suites.test(
            "hash map", Suites.map(OwningHashMap::new), COMMON_TO_MAPS, KNOWN_ORDER, SERIALIZABLE),
        Suites.test(
            "LRU map", Suites.map(() -> new OwningLruMap<>(100)), COMMON_TO_MAPS, SERIALIZABLE),
        Suites.test(
            "hash map, rich",
            Suites.map(() -> new OwningHashMap<String, String>().asRich()),
            COMMON_TO_MAPS,
            KNOWN_ORDER),
        Suites.test(
            "adapter",
            Suites.map(() -> OwningMaps.over(stores)),
            COMMON_TO_MAPS,
            KNOWN_ORDER,
            SERIALIZABLE),
        Suites.test(
            "tree map",
            NavigableMapTestSuiteBuilder.using(sortedMaps(OwningTreeMap::new)),
            COMMON_TO_MAPS,
            KNOWN_ORDER,
            SERIALIZABLE),
        Suites.test(
            "tree map, rich",
            SortedMapTestSuiteBuilder.using(
                sortedMaps(() -> new OwningTreeMap<String, String>().asRich())),
            COMMON_TO_MAPS,
            KNOWN_ORDER));
  }

  @TestFactory
  Stream<DynamicTest> multisets() {
    return Stream.<Supplier<Collection<String>>>of(OwningHashMultiset::new, OwningTreeMultiset::new)
        .map(
            empty ->
                Suites.test(
                    empty.get().getClass().getSimpleName(),
                    Suites.collection(items -> filled(empty.get(), items)),
                    COMMON,
                    GENERAL_PURPOSE,
                    SERIALIZABLE));
  }

  @TestFactory
  Stream<DynamicTest> ranges() {
    Supplier<OwningSortedMultisetView<String>> multiset =
        () -> new OwningTreeMultiset<>(List.of("!", "~", "~")).subMultiset("#", "}");
    Supplier<OwningMultimapView<String, String>> multimap =
        () -> {
          OwningTreeMultimap<String, String> whole = new OwningTreeMultimap<>();
          whole.putAll("~", List.of("beyond"));
          return whole.headMultimap("}").descendingMultimap();
        };
    return Stream.concat(
        Stream.of(
            Suites.test(
                "multiset range",
                Suites.collection(items -> filled(multiset.get(), items)),
                COMMON,
                GENERAL_PURPOSE),
            Suites.test(
                "descending",
                Suites.collection(items -> filled(multiset.get().descendingMultiset(), items)),
                COMMON,
                GENERAL_PURPOSE)),
        multimapViews(multimap));
  }

  @TestFactory
  Stream<DynamicTest> multimaps() {
    return Stream.<Supplier<OwningMultimap<String, String>>>of(
            OwningHashMultimap::new, OwningTreeMultimap::new)
        .flatMap(AssociativeSuitesTest::multimapViews);
  }

  private static Stream<DynamicTest> multimapViews(
      Supplier<? extends OwningMultimapView<String, String>> empty) {
    String name = empty.get().getClass().getSimpleName();
    Function<List<String>, OwningMultimapView<String, String>> byThemselves =
        items -> {
          OwningMultimapView<String, String> multimap = empty.get();
          items.forEach(item -> multimap.put(item, item));
          return multimap;
        };
    return Stream.of(
        Suites.test(
            name + ".get",
            Suites.list(items -> filled(empty.get().get("key"), items)),
            COMMON,
            ListFeature.GENERAL_PURPOSE),
        Suites.test(
            name + ".values",
            Suites.collection(items -> byThemselves.apply(items).values()),
            COMMON,
            REMOVE_OPERATIONS),
        Suites.test(
            name + ".keySet",
            setOf(items -> byThemselves.apply(items).keySet()),
            COMMON,
            REMOVE_OPERATIONS));
  }

  private static SetTestSuiteBuilder<String> set(Supplier<Set<String>> empty) {
    return setOf(items -> filled(empty.get(), items)).withFeatures(GENERAL_PURPOSE);
  }

  private static SetTestSuiteBuilder<String> setOf(Function<List<String>, Set<String>> factory) {
    return SetTestSuiteBuilder.using(
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            return factory.apply(Arrays.asList(elements));
          }
        });
  }

  private static TestStringSortedSetGenerator sortedSets(Supplier<SortedSet<String>> empty) {
    return new TestStringSortedSetGenerator() {
      @Override
      protected SortedSet<String> create(String[] elements) {
        return filled(empty.get(), Arrays.asList(elements));
      }
    };
  }

  private static TestStringSortedMapGenerator sortedMaps(
      Supplier<SortedMap<String, String>> empty) {
    return new TestStringSortedMapGenerator() {
      @Override
      protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
        return filled(empty.get(), entries);
      }
    };
  }
}
