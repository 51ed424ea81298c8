package io.polyhold.classifier;

import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.REMOVE_OPERATIONS;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static io.polyhold.testing.Suites.COMMON;
import static io.polyhold.testing.Suites.filled;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestCollectionGenerator;
import com.google.common.collect.testing.features.ListFeature;
import io.polyhold.api.Classifier;
import io.polyhold.testing.Suites;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ClassifierSuitesTest {
  @TestFactory
  Stream<DynamicTest> suites() {
    return Stream.of(
        Suites.test(
            "classifier",
            CollectionTestSuiteBuilder.using(new MixedClasses()),
            COMMON,
            GENERAL_PURPOSE,
            KNOWN_ORDER,
            SERIALIZABLE),
        Suites.test(
            "segment",
            Suites.list(items -> filled(withOthers().segment(String.class), items)),
            COMMON,
            ListFeature.GENERAL_PURPOSE),
        Suites.test(
            "segment, sublist",
            Suites.list(
                items ->
                    filled(
                        filled(withOthers().segment(String.class), List.of("before", "after"))
                            .subList(1, 1),
                        items)),
            COMMON,
            ListFeature.GENERAL_PURPOSE),
        Suites.test(
            "allOf",
            Suites.collection(ClassifierSuitesTest::allOf),
            COMMON,
            REMOVE_OPERATIONS,
            KNOWN_ORDER),
        Suites.test(
            "hash classifier",
            Suites.map(HashClassifier::new),
            Suites.COMMON_TO_MAPS,
            SERIALIZABLE));
  }

  private static Classifier<Object> withOthers() {
    return new ArrayClassifier<>(List.of(1, 2.0));
  }

  private static Collection<String> allOf(List<String> items) {
    Classifier<Object> classifier = withOthers();
    classifier.addAll(items);
    classifier.add('z');
    return classifier.allOf(String.class);
  }

  private static final class MixedClasses implements TestCollectionGenerator<Number> {
    @Override
    public SampleElements<Number> samples() {
      return new SampleElements<>(1, 2L, 3, 4.0, 5L);
    }

    @Override
    public Collection<Number> create(Object... elements) {
      Classifier<Number> classifier = new ArrayClassifier<>();
      Arrays.stream(elements).forEach(element -> classifier.add((Number) element));
      return classifier;
    }

    @Override
    public Number[] createArray(int length) {
      return new Number[length];
    }

    @Override
    public Iterable<Number> order(List<Number> inserted) {
      List<Class<?>> firstSeen =
          inserted.stream().<Class<?>>map(Object::getClass).distinct().toList();
      return inserted.stream()
          .sorted(Comparator.comparing(each -> firstSeen.indexOf(each.getClass())))
          .toList();
    }
  }
}
