package io.polyhold.perf;

import io.polyhold.api.ClassifiedView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Runs other functions through every loop of the lists and classifiers, small and large. */
final class ListPollution {
  private static double sink;

  private ListPollution() {}

  static void run() {
    List<Collection<Object>> all = new ArrayList<>();
    for (int size : List.of(8, 128)) {
      // With more classes, the JIT would still be busy with their loops when the benchmark starts.
      List<Object> mixed =
          new ArrayList<>(Layout.BUILT.arrange(size / 2, Populations.shapes(3), list -> list));
      mixed.addAll(Populations.fill(new ArrayList<>(), size / 2, Body.KINDS.subList(0, 3)));
      Arrays.stream(Holder.values()).forEach(holder -> all.add(holder.of(mixed)));
    }
    List<ToLongFunction<Object>> numbers =
        List.of(each -> weightOf(each) + 1, each -> -weightOf(each), each -> 1);
    List<ToDoubleFunction<Object>> reals =
        List.of(each -> weightOf(each) + 1, each -> -weightOf(each), each -> 1);
    List<Predicate<Object>> tests =
        List.of(each -> weightOf(each) < 0, each -> each == all, each -> weightOf(each) == -7);
    List<Consumer<Object>> actions =
        List.of(each -> sink++, each -> sink += weightOf(each), each -> sink--);
    for (int round = 0; round < 600; round++) {
      int which = round % 3;
      for (Collection<Object> elements : all) {
        elements.forEach(actions.get(which));
        elements.removeIf(tests.get(which));
        sink +=
            elements.stream().filter(tests.get(which).negate()).mapToLong(numbers.get(which)).sum();
        for (Object each : elements) {
          sink += weightOf(each);
        }
        if (elements instanceof ClassifiedView<Object> view) {
          view.forEachUnordered(actions.get(which));
          sink += view.count(tests.get(which)) + view.sumOfLong(numbers.get(which));
          sink += view.sumOfDouble(reals.get(which)) + (view.anyMatch(tests.get(which)) ? 1 : 0);
          sink += weightOf(view.findMin(reals.get(which)).orElseThrow());
          for (Object each : which == 0 ? view.allOf(Shape.class) : view.allOf(Body.class)) {
            sink += weightOf(each);
          }
        }
      }
    }
  }

  private static long weightOf(Object element) {
    return element instanceof Shape shape ? shape.weight() : ((Body) element).weight();
  }
}
