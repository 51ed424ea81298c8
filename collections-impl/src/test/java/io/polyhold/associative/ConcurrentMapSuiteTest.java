package io.polyhold.associative;

import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.MapFeature;
import io.polyhold.testing.Suites;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Stands apart from the other suites, which are too slow for mutation testing. */
class ConcurrentMapSuiteTest {
  @TestFactory
  Stream<DynamicTest> concurrentMap() {
    return Stream.of(
        Suites.test(
            "concurrent map",
            ConcurrentMapTestSuiteBuilder.using(
                new TestStringMapGenerator() {
                  @Override
                  protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                    return Suites.filled(new OwningConcurrentMap<>(), entries);
                  }
                }),
            List.of(
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                SERIALIZABLE)));
  }
}
