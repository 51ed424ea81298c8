package io.polyhold.perf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Makes elements, with their classes shuffled by a fixed seed. */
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

  /** Makes an element from two numbers. */
  interface Factory<T> {
    T create(int first, int second);
  }

  private Populations() {}

  /** Adds elements of evenly shuffled kinds to a collection, and returns that. */
  static <T, C extends Collection<T>> C fill(C target, int size, List<Factory<T>> kinds) {
    Random random = new Random(42);
    for (int i = 0; i < size; i++) {
      target.add(kinds.get(random.nextInt(kinds.size())).create(i, i & 7));
    }
    return target;
  }

  static List<Shape> shuffled(int size) {
    return Layout.BUILT.arrange(size, shapes(KINDS.size()), list -> list);
  }

  /** Returns a source of shapes of up to eight classes, which have even shares. */
  static IntFunction<Shape> shapes(int classes) {
    Random random = new Random(42);
    return index -> KINDS.get(random.nextInt(classes)).get().with(index, index & 7);
  }

  /** Returns factories for new classes that have the same code as a template. */
  static <T> List<Supplier<T>> copiesOfClass(
      Class<? extends T> template, Class<T> base, int count) {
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
      throw new LinkageError("Cannot define copies of " + template, e);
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
