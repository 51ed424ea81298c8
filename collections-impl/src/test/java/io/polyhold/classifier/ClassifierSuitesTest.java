package io.polyhold.classifier;

import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.REMOVE_OPERATIONS;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static io.polyhold.testing.Suites.COMMON;
import static io.polyhold.testing.Suites.filled;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestCollectionGenerator;
import com.google.common.collect.testing.TestListGenerator;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.features.ListFeature;
import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import io.polyhold.testing.Suites;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ClassifierSuitesTest {
  @TestFactory
  Stream<DynamicTest> suites() {
    return Stream.of(
        Suites.test(
            "classifier",
            CollectionTestSuiteBuilder.using(
                new MixedClasses(ArrayClassifier::new, new SampleElements<>(1, 2L, 3, 4.0, 5L))),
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
            SERIALIZABLE),
        Suites.test(
            "keyed segment",
            Suites.list(items -> keyedSegment(new HashClassifier<>(), String.class, items)),
            COMMON,
            ListFeature.REMOVE_OPERATIONS,
            ListFeature.SUPPORTS_SET));
  }

  private record Word(String text) implements Serializable {}

  private record Pair(int left, long right) implements Serializable {}

  private static final SampleElements<Object> MIXED =
      new SampleElements<>(new Word("b"), new Pair(1, 2), new Word(null), "text", new Pair(3, 4));

  @TestFactory
  Stream<DynamicTest> packedSuites() {
    return Stream.of(
        Suites.test(
            "packed classifier",
            CollectionTestSuiteBuilder.using(new MixedClasses(PackedClassifier::new, MIXED)),
            COMMON,
            GENERAL_PURPOSE,
            KNOWN_ORDER,
            SERIALIZABLE),
        Suites.test(
            "packed segment",
            words(
                items -> {
                  Segment<Word> segment =
                      new PackedClassifier<Object>(List.of(1)).segment(Word.class);
                  items.forEach(segment::add);
                  return segment;
                }),
            COMMON,
            ListFeature.GENERAL_PURPOSE),
        Suites.test(
            "packed keyed segment",
            words(items -> keyedSegment(new PackedHashClassifier<>(), Word.class, items)),
            COMMON,
            ListFeature.REMOVE_OPERATIONS,
            ListFeature.SUPPORTS_SET),
        Suites.test(
            "packed hash classifier",
            MapTestSuiteBuilder.using(new PackedValues()),
            Suites.COMMON_TO_MAPS,
            SERIALIZABLE));
  }

  @TestFactory
  Stream<DynamicTest> listSuites() {
    // With many other elements, a list has an index and keeps no record ready-built.
    return Stream.of(Lists.values())
        .flatMap(kind -> Stream.of(0, 100).flatMap(others -> listSuites(kind, others)));
  }

  private static Stream<DynamicTest> listSuites(Lists kind, int others) {
    String name = kind + " list beside " + others + " others, ";
    Function<List<Word>, ClassifiedList<Object>> mixed =
        items -> {
          ClassifiedList<Object> list = kind.of(Collections.nCopies(others, new Pair(1, 2)));
          items.forEach(item -> list.addAll(Arrays.asList(item, "between")));
          return list;
        };
    Function<List<Word>, List<Word>> tail =
        items -> {
          ClassifiedList<Word> list = kind.of(Collections.nCopies(others, new Word("other")));
          list.addAll(items);
          return others == 0 ? list : list.subList(others, list.size());
        };
    return Stream.of(
        Suites.test(name + "records", words(tail), COMMON, ListFeature.GENERAL_PURPOSE),
        Suites.test(
            name + "segment",
            words(items -> mixed.apply(items).segment(Word.class)),
            COMMON,
            ListFeature.REMOVE_OPERATIONS,
            ListFeature.SUPPORTS_SET),
        Suites.test(
            name + "allOf",
            Suites.collection(
                items -> {
                  ClassifiedList<Object> list =
                      kind.of(Collections.nCopies(others, new Pair(1, 2)));
                  items.forEach(item -> list.addAll(Arrays.asList(item, 1)));
                  return list.allOf(String.class);
                }),
            COMMON,
            REMOVE_OPERATIONS,
            KNOWN_ORDER));
  }

  private static <T> List<T> keyedSegment(
      KeyedClassifier<Object, Object> store, Class<T> type, List<T> items) {
    store.put("other", 1);
    items.forEach(item -> store.put(store.size(), item));
    return store.segment(type);
  }

  private static ListTestSuiteBuilder<Word> words(Function<List<Word>, List<Word>> factory) {
    return ListTestSuiteBuilder.using(
        new TestListGenerator<Word>() {
          @Override
          public SampleElements<Word> samples() {
            return new SampleElements<>(
                new Word("b"), new Word("a"), new Word("c"), new Word("d"), new Word("e"));
          }

          @Override
          public List<Word> create(Object... elements) {
            return factory.apply(Arrays.stream(elements).map(Word.class::cast).toList());
          }

          @Override
          public Word[] createArray(int length) {
            return new Word[length];
          }

          @Override
          public Iterable<Word> order(List<Word> inserted) {
            return inserted;
          }
        });
  }

  /**
   * Of one class, since a change of class is a structural change, which the suite does not expect.
   */
  private static final class PackedValues implements TestMapGenerator<String, Object> {
    @Override
    public SampleElements<Map.Entry<String, Object>> samples() {
      return SampleElements.mapEntries(
          new SampleElements.Strings(),
          new SampleElements<>(
              new Pair(1, 2), new Pair(2, 3), new Pair(3, 4), new Pair(4, 5), new Pair(5, 6)));
    }

    @Override
    @SuppressWarnings("unchecked")
    public Map<String, Object> create(Object... entries) {
      Map<String, Object> store = new PackedHashClassifier<>();
      for (Object each : entries) {
        Map.Entry<String, Object> entry = (Map.Entry<String, Object>) each;
        store.put(entry.getKey(), entry.getValue());
      }
      return store;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Map.Entry<String, Object>[] createArray(int length) {
      return (Map.Entry<String, Object>[]) new Map.Entry<?, ?>[length];
    }

    @Override
    public Iterable<Map.Entry<String, Object>> order(List<Map.Entry<String, Object>> inserted) {
      return inserted;
    }

    @Override
    public String[] createKeyArray(int length) {
      return new String[length];
    }

    @Override
    public Object[] createValueArray(int length) {
      return new Object[length];
    }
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

  private record MixedClasses(Supplier<Classifier<Object>> empty, SampleElements<Object> samples)
      implements TestCollectionGenerator<Object> {
    @Override
    public Collection<Object> create(Object... elements) {
      Classifier<Object> classifier = empty.get();
      Arrays.stream(elements).forEach(element -> classifier.add(element));
      return classifier;
    }

    @Override
    public Object[] createArray(int length) {
      return new Object[length];
    }

    @Override
    public Iterable<Object> order(List<Object> inserted) {
      List<Class<?>> firstSeen =
          inserted.stream().<Class<?>>map(Object::getClass).distinct().toList();
      return inserted.stream()
          .sorted(Comparator.comparing(each -> firstSeen.indexOf(each.getClass())))
          .toList();
    }
  }
}
