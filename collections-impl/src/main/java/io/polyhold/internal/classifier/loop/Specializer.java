package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.bytecode.HiddenClasses;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Defines a loop for each hot {@linkplain LoopCache.Pair pair} of element class and action class,
 * up to a limit, if the platform allows classes to be defined.
 */
final class Specializer {
  static final Loop PLAIN = new LoopTemplate();

  /**
   * The most loops that exist at a time. A loop takes a few kilobytes of metaspace, and about as
   * much of the code cache.
   */
  static final int LIMIT = 2048;

  /**
   * The class file of {@link LoopTemplate}. Null if specializing is turned off, or if classes
   * cannot be read as resources.
   */
  private static final byte @Nullable [] TEMPLATE =
      isTurnedOff() ? null : HiddenClasses.read(LoopTemplate.class);

  /** Defines copies of {@link LoopTemplate}. */
  static final LoopFactory<Loop> TEMPLATE_COPIES =
      new LoopFactory<>() {
        @Override
        public @Nullable Loop define(SegmentAccess access) {
          return TEMPLATE == null ? null : copy(TEMPLATE, access);
        }
      };

  /** The pairs that have a loop of their own. Guarded by the class's monitor. */
  private static final List<WeakReference<LoopCache.Pair>> SPECIALIZED = new ArrayList<>();

  private Specializer() {}

  /** Gives a pair a loop of its own, if possible. */
  static synchronized void specialize(
      LoopCache.Pair pair, LoopFactory<?> factory, SegmentAccess access) {
    if (TEMPLATE == null || pair.loop != null) {
      return;
    }
    SPECIALIZED.removeIf(Specializer::dropIfUnloaded);
    if (SPECIALIZED.size() < LIMIT) {
      pair.loop = factory.define(access);
      SPECIALIZED.add(new WeakReference<>(pair));
    }
  }

  /**
   * Returns whether a pair's loop can never run again. If the element class was unloaded, the pair
   * has been collected with it. If only the action class was unloaded, the pair remains, so this
   * drops its loop.
   */
  private static boolean dropIfUnloaded(WeakReference<LoopCache.Pair> reference) {
    LoopCache.Pair pair = reference.get();
    if (pair == null) {
      return true;
    }
    Object key = pair.get();
    if (key == null || (key instanceof LoopFactory<?> factory && factory.isObsolete())) {
      pair.loop = null;
      return true;
    }
    return false;
  }

  static Loop copy(byte[] template, SegmentAccess access) {
    Object copy = HiddenClasses.create(MethodHandles.lookup(), template, access.classData());
    return copy == null ? PLAIN : (Loop) copy;
  }

  private static boolean isTurnedOff() {
    try {
      return "false".equalsIgnoreCase(System.getProperty("polyhold.specialize"));
    } catch (SecurityException unavailable) {
      return true;
    }
  }
}
