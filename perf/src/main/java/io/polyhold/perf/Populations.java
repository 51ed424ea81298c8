package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Makes shapes, with their classes shuffled by a fixed seed. */
final class Populations {
  static final List<Supplier<Shape>> KINDS =
      List.of(
          Shape.Kind0::new,
          Shape.Kind1::new,
          Shape.Kind2::new,
          Shape.Kind3::new,
          Shape.Kind4::new,
          Shape.Kind5::new,
          Shape.Kind6::new,
          Shape.Kind7::new);

  private Populations() {}

  static List<Shape> shuffled(int size) {
    return shuffled(size, KINDS, random -> random.nextInt(KINDS.size()));
  }

  /** The class of rank r has a share proportional to 1/r. */
  static List<Shape> skewed(int size, int classes) {
    double[] cumulative =
        IntStream.rangeClosed(1, classes).mapToDouble(rank -> 1.0 / rank).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
    return shuffled(
        size,
        twins(Shape.Kind0.class, Shape.class, classes),
        random -> -Arrays.binarySearch(cumulative, random.nextDouble(cumulative[classes - 1])) - 1);
  }

  static List<Shape> shuffled(int size, List<Supplier<Shape>> kinds, ToIntFunction<Random> choice) {
    Random random = new Random(42);
    List<Shape> shapes = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      shapes.add(kinds.get(choice.applyAsInt(random)).get().sized(i));
    }
    return shapes;
  }

  /** Returns factories for new classes that have the same code as a template. */
  static <T> List<Supplier<T>> twins(Class<? extends T> template, Class<T> base, int count) {
    List<Supplier<T>> factories = new ArrayList<>();
    try (InputStream in =
        template.getResourceAsStream("/" + template.getName().replace('.', '/') + ".class")) {
      byte[] bytes = requireNonNull(in).readAllBytes();
      while (factories.size() < count) {
        Constructor<?> constructor =
            MethodHandles.lookup()
                .defineHiddenClass(bytes, true)
                .lookupClass()
                .getDeclaredConstructor();
        factories.add(() -> base.cast(instantiate(constructor)));
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("Cannot define twins of " + template, e);
    }
    return factories;
  }

  private static Object instantiate(Constructor<?> constructor) {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot call " + constructor, e);
    }
  }
}
