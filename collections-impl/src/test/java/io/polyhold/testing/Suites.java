package io.polyhold.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.FeatureSpecificTestSuiteBuilder;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringCollectionGenerator;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.MapFeature;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import org.junit.jupiter.api.DynamicTest;

/** Builds and runs Guava's contract suites. */
public final class Suites {
  /** What every collection and view has, unless it is fixed in size or wraps a caller's store. */
  public static final List<Feature<?>> COMMON =
      List.of(
          CollectionFeature.ALLOWS_NULL_QUERIES,
          CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION);

  public static final List<Feature<?>> COMMON_TO_MAPS =
      List.of(
          MapFeature.GENERAL_PURPOSE,
          MapFeature.ALLOWS_ANY_NULL_QUERIES,
          MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
          CollectionFeature.SUPPORTS_ITERATOR_REMOVE);

  private Suites() {}

  public static ListTestSuiteBuilder<String> list(Function<List<String>, List<String>> factory) {
    return ListTestSuiteBuilder.using(
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            return factory.apply(Arrays.asList(elements));
          }
        });
  }

  public static CollectionTestSuiteBuilder<String> collection(
      Function<List<String>, Collection<String>> factory) {
    return CollectionTestSuiteBuilder.using(
        new TestStringCollectionGenerator() {
          @Override
          protected Collection<String> create(String[] elements) {
            return factory.apply(Arrays.asList(elements));
          }
        });
  }

  public static MapTestSuiteBuilder<String, String> map(Supplier<Map<String, String>> empty) {
    return MapTestSuiteBuilder.using(
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            return filled(empty.get(), entries);
          }
        });
  }

  public static <C extends Collection<String>> C filled(C empty, List<String> elements) {
    elements.forEach(empty::add);
    return empty;
  }

  public static <M extends Map<String, String>> M filled(
      M empty, Map.Entry<String, String>[] entries) {
    Arrays.stream(entries).forEach(entry -> empty.put(entry.getKey(), entry.getValue()));
    return empty;
  }

  /**
   * Returns a whole suite as one test, since reporting each of its cases takes longer than it does.
   */
  public static DynamicTest test(
      String name,
      FeatureSpecificTestSuiteBuilder<?, ?> builder,
      List<Feature<?>> common,
      Feature<?>... more) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          builder
              .named(name)
              .withFeatures(CollectionSize.ANY)
              .withFeatures(common)
              .withFeatures(more);
          TestResult result = new TestResult();
          builder.createTestSuite().run(result);
          List<TestFailure> failures = Collections.list(result.errors());
          failures.addAll(Collections.list(result.failures()));
          if (!failures.isEmpty()) {
            throw new AssertionError(
                name
                    + ": "
                    + failures.size()
                    + " failed, among them "
                    + failures.subList(0, Math.min(3, failures.size())),
                failures.get(0).thrownException());
          }
          assertThat(result.runCount()).isGreaterThan(100);
        });
  }
}
