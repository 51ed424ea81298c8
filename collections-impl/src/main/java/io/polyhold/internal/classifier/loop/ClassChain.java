package io.polyhold.internal.classifier.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chooses the classes for a <i>chain</i>: generated code that tests an object's class against a few
 * constants, and has a call site for each.
 *
 * <p>Where classes are mixed at random, the processor mispredicts a chain as often as it does a
 * virtual call. But it finds its mistake sooner, and the JIT can inline each call.
 *
 * <p>A chain keeps all its classes loaded. So it is cached with the one that will be unloaded
 * first, its <i>anchor</i>, and leaves out any class that might be unloaded before that.
 */
public final class ClassChain {
  /** With more tests, a chain is hardly faster than a virtual call, and takes long to compile. */
  public static final int MAX_LENGTH = 12;

  private ClassChain() {}

  /**
   * Returns the first candidates that can be in one chain, in their order.
   *
   * @param typeOf gives the element class that a candidate stands for
   */
  public static <T> List<T> choose(List<T> candidates, Function<T, Class<?>> typeOf, int length) {
    List<T> chosen = new ArrayList<>();
    Class<?> anchor = Object.class;
    for (T candidate : candidates) {
      Class<?> type = typeOf.apply(candidate);
      if (chosen.size() < length && (outlives(type, anchor) || outlives(anchor, type))) {
        chosen.add(candidate);
        anchor = younger(anchor, type);
      }
    }
    return chosen;
  }

  /** Returns the anchor among some element classes that were chosen together. */
  public static Class<?> anchorOf(Stream<Class<?>> types) {
    return types.reduce(ClassChain::younger).orElseThrow();
  }

  private static Class<?> younger(Class<?> one, Class<?> other) {
    return outlives(other, one) ? one : other;
  }

  /** Returns whether a class is sure to stay loaded for as long as another does. */
  static boolean outlives(Class<?> type, Class<?> other) {
    ClassLoader loader = type.getClassLoader();
    ClassLoader ancestor = other.getClassLoader();
    while (ancestor != loader && ancestor != null) {
      ancestor = ancestor.getParent();
    }
    return ancestor == loader;
  }
}
