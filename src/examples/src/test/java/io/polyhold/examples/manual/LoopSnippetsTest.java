package io.polyhold.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoopSnippetsTest {
  private interface Body {}

  private record Rock(float x) implements Body {}

  private record Comet(float x) implements Body {}

  @Test
  void moreLoops() {
    try (Classifier<Shape> shapes =
        new ArrayClassifier<>(List.of(new Square(2), new Circle(1), new Square(1)))) {
      // snippet: more-loops
      Map<Class<?>, Long> census = shapes.groupedCount(Shape::getClass);
      List<Shape> large = shapes.matching(shape -> shape.area() > 2);
      List<Shape> smallest = shapes.least(2, Shape::area); // sorted, and ties keep their order
      Shape lastLarge = shapes.reduce(null, (found, shape) -> shape.area() > 2 ? shape : found);
      // end snippet
      assertThat(census).containsExactly(Map.entry(Square.class, 2L), Map.entry(Circle.class, 1L));
      assertThat(large).map(Shape::area).containsExactly(4.0, Math.PI);
      assertThat(smallest).map(Shape::area).containsExactly(1.0, Math.PI);
      assertThat(lastLarge).isInstanceOf(Circle.class);
    }
  }

  @Test
  void rollback() {
    KeyedClassifier<Long, Body> world = new PackedHashClassifier<>();
    world.reserve(Comet.class, 1);
    world.overwrite(7L, new Rock(0));
    // snippet: rollback
    KeyedClassifier<Long, Body> snapshot = world.copy();
    world.erase(7L);

    world.close();
    world = snapshot.copy(); // the same entities, in the same order, now and after any changes
    // end snippet
    world.overwrite(8L, new Comet(1));

    assertThat(world.keySet()).containsExactly(8L, 7L);
  }
}
