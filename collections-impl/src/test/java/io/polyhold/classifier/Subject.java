package io.polyhold.classifier;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.classifier.Lists.Item;
import io.polyhold.classifier.Lists.Round;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One of the views that have the loops, and a way to add an element to its container. */
record Subject(String name, ClassifiedView<? extends Item> view, Consumer<Item> adder) {
  /** Returns each kind of container with these elements, and each kind of view of it. */
  static Stream<Subject> allWith(List<Item> items) {
    return Stream.of(
            of(new ArrayClassifier<>(items)),
            of(new PackedClassifier<>(items)),
            of(new HashClassifier<>(), items),
            of(new PackedHashClassifier<>(), items),
            of(new ClassifiedArrayList<>(items)),
            of(new PackedArrayList<>(items)),
            of(untidy(items)),
            Stream.of(foreign(new ArrayList<>(items))))
        .flatMap(subjects -> subjects);
  }

  private static ClassifiedList<Item> untidy(List<Item> items) {
    ClassifiedList<Item> list = new PackedArrayList<>(items);
    list.addAll(0, List.of(new Dot(1), new Dot(2)));
    list.erase(0);
    list.erase(0);
    return list;
  }

  private static Stream<Subject> of(Classifier<Item> all) {
    return views(all, all, all.segment(Dot.class), all::add);
  }

  private static Stream<Subject> of(ClassifiedList<Item> all) {
    return views(all, all, all.segment(Dot.class), all::add);
  }

  private static Stream<Subject> of(KeyedClassifier<Integer, Item> store, List<Item> items) {
    Consumer<Item> adder = item -> store.overwrite(store.size(), item);
    items.forEach(adder);
    return views(store, store.values(), store.segment(Dot.class), adder);
  }

  private static Stream<Subject> views(
      Object container, ClassifiedView<Item> all, Segment<Dot> dots, Consumer<Item> adder) {
    String name = container.getClass().getSimpleName() + " of " + all.size();
    return Stream.of(
        new Subject(name, all, adder),
        new Subject(name + ", allOf", all.allOf(Round.class), adder),
        new Subject(name + ", segment", dots, adder),
        new Subject(name + ", empty view", all.allOf(Absent.class), adder));
  }

  private interface Absent extends Item {}

  /** Returns a view that is not Polyhold's, and so has only the interface's default methods. */
  @SuppressWarnings("unchecked")
  private static Subject foreign(List<Item> items) {
    ClassifiedView<Item> real = new ClassifiedArrayList<>(items);
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.isDefault() && method.getDeclaringClass() == ClassifiedView.class
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(real, arguments);
    Class<?>[] interfaces = {ClassifiedView.class};
    Object view = Proxy.newProxyInstance(Subject.class.getClassLoader(), interfaces, handler);
    return new Subject("foreign of " + items.size(), (ClassifiedView<Item>) view, real::add);
  }

  List<Item> elements() {
    return new ArrayList<>(view);
  }

  @Override
  public String toString() {
    return name;
  }
}
