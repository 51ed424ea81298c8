package io.polyhold.internal.classifier.loop;

import io.polyhold.internal.bytecode.HiddenClasses;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Defines the loops of hot work, within a budget, if the platform allows classes to be defined. */
public final class Specializer {
  /**
   * The most loops that exist at a time. A loop takes a few kilobytes of metaspace, and about as
   * much of the code cache.
   */
  static final int LIMIT = 2048;

  static final LoopBudget BUDGET = new LoopBudget(LIMIT, System::nanoTime);

  static final Loop PLAIN = new LoopTemplate();

  /** The class files that are copied, each read when it is first needed. */
  private static final Map<Class<?>, Optional<byte[]>> TEMPLATES = new ConcurrentHashMap<>();

  /** False if specializing is turned off, or if classes cannot be read as resources. */
  private static final boolean ENABLED =
      !isSetTo("false") && templateOf(LoopTemplate.class) != null;

  /** Defines copies of {@link LoopTemplate}. */
  static final LoopFactory<Loop> LOOPS =
      access -> copy(LoopTemplate.class, Loop.class, access.elements());

  private Specializer() {}

  /** Returns a paragraph for people if loops are being refused or displaced, or else "". */
  public static String warning() {
    return BUDGET.warning();
  }

  /** Gives a slot that has become hot a loop, if possible. */
  static void specialize(LoopSlot slot, LoopFactory<?> factory, SegmentAccess access) {
    if (ENABLED) {
      BUDGET.request(slot, () -> factory.define(access));
    }
  }

  /** Returns an instance of a new copy of a template, or null if none can be defined. */
  static <T> @Nullable T copy(
      Class<? extends T> template, Class<T> base, @Nullable Object... data) {
    byte[] code = templateOf(template);
    return code == null
        ? null
        : base.cast(HiddenClasses.create(MethodHandles.lookup(), code, data));
  }

  private static byte @Nullable [] templateOf(Class<?> template) {
    return TEMPLATES
        .computeIfAbsent(template, key -> Optional.ofNullable(HiddenClasses.read(key)))
        .orElse(null);
  }

  static boolean isSetTo(String mode) {
    try {
      return mode.equalsIgnoreCase(System.getProperty("polyhold.specialize"));
    } catch (SecurityException unavailable) {
      return mode.equals("false");
    }
  }
}
