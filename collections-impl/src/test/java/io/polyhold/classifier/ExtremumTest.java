package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExtremumTest {
  private static final double[] VALUES = {
    Double.NEGATIVE_INFINITY,
    -2,
    -1,
    -Double.MIN_VALUE,
    -0.0,
    0,
    1,
    Double.POSITIVE_INFINITY,
    Double.NaN,
    Double.longBitsToDouble(-1)
  };

  private sealed interface Reading {
    double value();
  }

  private record Indoor(int id, double value) implements Reading {}

  private record Outdoor(int id, double value) implements Reading {}

  /** Returns a view that has the interface's default bodies, as one that a user wrote does. */
  @SuppressWarnings("unchecked")
  static <T> ClassifiedView<T> withDefaults(ClassifiedView<T> view) {
    return (ClassifiedView<T>)
        Proxy.newProxyInstance(
            ExtremumTest.class.getClassLoader(),
            new Class<?>[] {ClassifiedView.class},
            (proxy, method, arguments) ->
                method.isDefault() && method.getDeclaringClass() == ClassifiedView.class
                    ? InvocationHandler.invokeDefault(proxy, method, arguments)
                    : method.invoke(view, arguments));
  }

  @Test
  void findMinAndMax_giveTheFirstInTheOrderOfDoubleCompare() {
    Random random = new Random(1);
    Comparator<Reading> order = Comparator.comparingDouble(Reading::value);
    for (int round = 0; round < 6_000; round++) { // Enough to become hot half-way.
      Classifier<Reading> readings =
          round % 2 == 0 ? new PackedClassifier<>() : new ArrayClassifier<>();
      for (int id = random.nextInt(8); id > 0; id--) {
        double value = VALUES[random.nextInt(VALUES.length)];
        readings.add(random.nextBoolean() ? new Indoor(id, value) : new Outdoor(id, value));
      }
      for (ClassifiedView<? extends Reading> view :
          List.of(
              readings,
              readings.segment(Indoor.class),
              readings.allOf(Outdoor.class),
              withDefaults(readings))) {
        List<Reading> list = new ArrayList<>(view);
        assertThat(view.findMin(Reading::value)).isEqualTo(list.stream().min(order));
        assertThat(view.findMax(Reading::value)).isEqualTo(list.stream().max(order));
      }
    }
  }

  @Test
  void findMin_refusesNullAndChanges() {
    Classifier<Reading> readings = new PackedClassifier<>();
    assertThatThrownBy(() -> readings.findMin(null)).isInstanceOf(NullPointerException.class);

    readings.add(new Indoor(1, 1));
    assertThatThrownBy(() -> readings.findMin(each -> readings.add(each) ? 1 : 0))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void findMin_overAFewElements_refusesChangesToo() {
    Classifier<Object> few = new ArrayClassifier<>(List.of("a", 1));

    assertThatThrownBy(() -> few.findMin(each -> few.remove(each) ? 1 : 0))
        .isInstanceOf(ConcurrentModificationException.class);
  }
}
