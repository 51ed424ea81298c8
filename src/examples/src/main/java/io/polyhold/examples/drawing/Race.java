package io.polyhold.examples.drawing;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.handle.SharedTable;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;

/**
 * A rough timing of the classifier beside a list of the same shapes. The benchmarks do it properly.
 */
final class Race {
  private static final int SHAPES = 100_000;
  private static final int ROUNDS = 400;

  private Race() {}

  static void run(PrintStream out) {
    try (SharedTable<String, Brush> brushes =
            new SharedTable<>(color -> new Brush(color, event -> {}));
        Classifier<Shape> classifier = new ArrayClassifier<>()) {
      List<Shape> list = new ArrayList<>();
      new Random(1).ints(SHAPES, 0, 48).forEach(index -> list.add(Drawing.shape(index, brushes)));
      classifier.addAll(list);

      double listed = nanosPerShape(() -> totalArea(list));
      double classified = nanosPerShape(() -> classifier.sumOfDouble(Shape::area));
      out.printf(
          Locale.ROOT,
          "Summing the areas of %,d shapes of 3 classes, in ns per shape:%n  ArrayList "
              + " %.2f%n  classifier %.2f, which is %.1fx as fast%n",
          SHAPES,
          listed,
          classified,
          listed / classified);
    }
  }

  private static double totalArea(List<Shape> shapes) {
    double sum = 0;
    for (Shape shape : shapes) {
      sum += shape.area();
    }
    return sum;
  }

  /** Takes the best round, so that warming up does not count, and uses every result. */
  private static double nanosPerShape(DoubleSupplier loop) {
    double expected = loop.getAsDouble();
    long best = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      if (loop.getAsDouble() != expected) {
        throw new IllegalStateException("The sum changed between rounds");
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best / SHAPES;
  }
}
