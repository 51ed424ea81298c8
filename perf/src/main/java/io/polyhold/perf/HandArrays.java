package io.polyhold.perf;

import java.util.List;
import java.util.function.IntFunction;

/** What one would write by hand: an array and a loop per class. */
final class HandArrays {
  private final Shape.Kind0[] kind0;
  private final Shape.Kind1[] kind1;
  private final Shape.Kind2[] kind2;
  private final Shape.Kind3[] kind3;
  private final Shape.Kind4[] kind4;
  private final Shape.Kind5[] kind5;
  private final Shape.Kind6[] kind6;
  private final Shape.Kind7[] kind7;

  HandArrays(List<Shape> shapes) {
    kind0 = only(Shape.Kind0.class, shapes, Shape.Kind0[]::new);
    kind1 = only(Shape.Kind1.class, shapes, Shape.Kind1[]::new);
    kind2 = only(Shape.Kind2.class, shapes, Shape.Kind2[]::new);
    kind3 = only(Shape.Kind3.class, shapes, Shape.Kind3[]::new);
    kind4 = only(Shape.Kind4.class, shapes, Shape.Kind4[]::new);
    kind5 = only(Shape.Kind5.class, shapes, Shape.Kind5[]::new);
    kind6 = only(Shape.Kind6.class, shapes, Shape.Kind6[]::new);
    kind7 = only(Shape.Kind7.class, shapes, Shape.Kind7[]::new);
  }

  private static <T> T[] only(Class<T> type, List<Shape> shapes, IntFunction<T[]> array) {
    return shapes.stream().filter(type::isInstance).toArray(array);
  }

  void grow() {
    for (Shape.Kind0 shape : kind0) {
      shape.grow();
    }
    for (Shape.Kind1 shape : kind1) {
      shape.grow();
    }
    for (Shape.Kind2 shape : kind2) {
      shape.grow();
    }
    for (Shape.Kind3 shape : kind3) {
      shape.grow();
    }
    for (Shape.Kind4 shape : kind4) {
      shape.grow();
    }
    for (Shape.Kind5 shape : kind5) {
      shape.grow();
    }
    for (Shape.Kind6 shape : kind6) {
      shape.grow();
    }
    for (Shape.Kind7 shape : kind7) {
      shape.grow();
    }
  }

  long weigh() {
    long sum = 0;
    for (Shape.Kind0 shape : kind0) {
      sum += shape.weight();
    }
    for (Shape.Kind1 shape : kind1) {
      sum += shape.weight();
    }
    for (Shape.Kind2 shape : kind2) {
      sum += shape.weight();
    }
    for (Shape.Kind3 shape : kind3) {
      sum += shape.weight();
    }
    for (Shape.Kind4 shape : kind4) {
      sum += shape.weight();
    }
    for (Shape.Kind5 shape : kind5) {
      sum += shape.weight();
    }
    for (Shape.Kind6 shape : kind6) {
      sum += shape.weight();
    }
    for (Shape.Kind7 shape : kind7) {
      sum += shape.weight();
    }
    return sum;
  }
}
