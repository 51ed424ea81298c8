package com.example;

import static com.example.Tour.expect;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.Classifier;
import io.polyhold.api.Flat;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.classifier.PackedHashClassifier;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The classifiers fall back silently, so each check also asks whether generated code ran. */
final class Loops {
  private static final int HOT = 50_000;

  @Flat
  record Vec(double x, double y) {}

  record Size(int unread) {}

  record Ball(Vec at, @Flat Size size, String name) {}

  record Counter(int count) {}

  private Loops() {}

  static void packing() {
    Ball ball = new Ball(new Vec(1, 2), new Size(3), "ball");
    try (PackedClassifier<Ball> balls = new PackedClassifier<>(List.of(ball));
        PackedHashClassifier<String, Ball> byName = new PackedHashClassifier<>()) {
      byName.overwrite("ball", ball);
      expect(balls.contains(ball) && byName.at("ball").equals(ball), "the record is stored");
      expect(balls.isPacked(Ball.class) && byName.isPacked(Ball.class), balls.explain());
      Ball read = balls.iterator().next();
      expect(read.at() != ball.at(), "a @Flat class is flattened");
      expect(read.size() != ball.size(), "a @Flat component is flattened");
      expect(balls.segment(Ball.class).iterator().getClass().isHidden(), "a specialized iterator");
    }
  }

  static void specialized() {
    for (Classifier<Counter> counters : classifiers()) {
      counters.replaceAll(each -> new Counter(each.count() + 1));
      expect(counters.sumOfLong(Counter::count) == 2 * HOT, "each record is replaced");
      expect(counters.reduce(0, (sum, each) -> sum + each.count()) == 2 * HOT, "a fold");
      boolean[] paired = {false};
      counters.forEachPair(
          new PackedClassifier<>(Collections.nCopies(40, new Size(1))),
          (counter, size) -> paired[0] = paired[0] || isCalledBy("PairTemplate/"));
      expect(paired[0], "a specialized loop over pairs");
      expect(soon(() -> isSpecialized(counters)), "a specialized loop");
    }
  }

  static void streams() {
    for (Classifier<Counter> counters : classifiers()) {
      expect(counters.stream().mapToInt(Counter::count).sum() == HOT, "a reduction");
      List<Counter> kept = counters.stream().filter(each -> each.count() > 0).limit(9).toList();
      expect(kept.equals(Collections.nCopies(9, new Counter(1))), "a collection");
      expect(counters.stream().map(Counter::count).iterator().next() == 1, "an iterator");
      expect(soon(() -> isFused(counters.stream())), "a fused loop");
    }
    lists();
  }

  private static void lists() {
    for (ClassifiedList<Object> list :
        List.<ClassifiedList<Object>>of(new ClassifiedArrayList<>(), new PackedArrayList<>())) {
      for (int i = 0; i < HOT; i++) {
        List.of(new Counter(1), new Size(2), "text").forEach(list::add);
      }
      expect(soon(() -> isFused(list.stream())), "a chain of class tests");
      list.erase(0);
      expect(list.allOf(Counter.class).sumOfLong(Counter::count) == HOT - 1, "a query");
      expect(
          list.stream().unordered().filter(Size.class::isInstance).count() == HOT,
          "a stream by class");
    }
  }

  private static List<Classifier<Counter>> classifiers() {
    List<Counter> counters = Stream.generate(() -> new Counter(1)).limit(HOT).toList();
    return List.of(new ArrayClassifier<>(counters), new PackedClassifier<>(counters));
  }

  /** Work gets a loop of its own only if it recurs. */
  private static boolean soon(BooleanSupplier isSpecialized) {
    return IntStream.range(0, 20).anyMatch(run -> isSpecialized.getAsBoolean());
  }

  private static boolean isSpecialized(Classifier<Counter> counters) {
    boolean[] specialized = {false};
    var unused =
        counters.findFirst(
            each -> {
              specialized[0] = isCalledBy("LoopTemplate/");
              return true;
            });
    return specialized[0];
  }

  private static boolean isFused(Stream<?> stream) {
    return stream.map(each -> isCalledBy("FusedLoop$Generated")).findFirst().orElseThrow();
  }

  private static boolean isCalledBy(String hiddenClass) {
    return StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains(hiddenClass)));
  }
}
