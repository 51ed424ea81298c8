package io.polyhold.sequence;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_QUERIES;
import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static io.polyhold.testing.Suites.COMMON;
import static io.polyhold.testing.Suites.filled;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.testing.Suites;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SequenceSuitesTest {
  private interface SerializableSupplier<T> extends Supplier<T>, Serializable {}

  @TestFactory
  Stream<DynamicTest> lists() {
    SerializableSupplier<List<String>> stores = ArrayList::new;
    return Stream.of(
            listAndViews("array list", OwningArrayList::new),
            listAndViews("linked list", OwningLinkedList::new),
            listAndViews("classified list", ClassifiedArrayList::new),
            listAndViews("packed list", PackedArrayList::new),
            listAndViews("adapter", () -> OwningLists.over(stores)))
        .flatMap(tests -> tests);
  }

  private static Stream<DynamicTest> listAndViews(String name, Supplier<OwningList<String>> empty) {
    return Stream.of(
        list(name, items -> filled(empty.get(), items), SERIALIZABLE),
        list(name + ", rich", items -> filled(empty.get().asRich(), items)),
        list(name + ", reversed", items -> filled(empty.get().reversed(), items)),
        list(name + ", sublist", items -> middle(empty.get(), items)),
        list(name + ", sublist of reversed", items -> middle(empty.get().reversed(), items)));
  }

  private static List<String> middle(List<String> empty, List<String> items) {
    return filled(filled(empty, List.of("before", "after")).subList(1, 1), items);
  }

  private static DynamicTest list(
      String name, Function<List<String>, List<String>> factory, Feature<?>... more) {
    return Suites.test(
        name, Suites.list(factory).withFeatures(ListFeature.GENERAL_PURPOSE), COMMON, more);
  }

  @TestFactory
  DynamicTest fixedArray() {
    return Suites.test(
        "array",
        Suites.list(items -> new OwningArray<>(items.size(), items::get)),
        List.of(ListFeature.SUPPORTS_SET, ALLOWS_NULL_QUERIES, SERIALIZABLE));
  }

  @TestFactory
  Stream<DynamicTest> queues() {
    return Stream.of(
        queue("deque", OwningArrayDeque::new, SERIALIZABLE),
        queue("deque, about to wrap", SequenceSuitesTest::aboutToWrap),
        queue("deque, reversed", () -> aboutToWrap().reversed()),
        list("deque as a list", items -> filled(aboutToWrap().asList(), items)),
        list("its sublist", items -> middle(aboutToWrap().asList(), items)),
        list(
            "ring as a list, reversed",
            items -> filled(new OwningRing<String>(100).asList().reversed(), items)),
        queue("ring", () -> new OwningRing<>(100), SERIALIZABLE),
        Suites.test(
            "deque, rich",
            Suites.collection(items -> filled(new OwningArrayDeque<String>().asRich(), items)),
            COMMON,
            GENERAL_PURPOSE,
            KNOWN_ORDER));
  }

  private static OwningDeque<String> aboutToWrap() {
    OwningDeque<String> deque = new OwningArrayDeque<>(4);
    deque.addFirst("moves the head");
    deque.removeLastOccurrence("moves the head");
    return deque;
  }

  private static DynamicTest queue(String name, Supplier<Queue<String>> empty, Feature<?>... more) {
    TestStringQueueGenerator generator =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            return filled(empty.get(), Arrays.asList(elements));
          }
        };
    return Suites.test(
        name,
        QueueTestSuiteBuilder.using(generator).withFeatures(GENERAL_PURPOSE, KNOWN_ORDER),
        COMMON,
        more);
  }
}
