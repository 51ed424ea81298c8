package io.polyhold.internal.classifier.loop;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Defines copies of {@link LoopTemplate}, up to a limit, where the platform allows it. */
final class Specializer {
  static final Loop PLAIN = new LoopTemplate();

  /** A loop takes a few kilobytes of metaspace, and about as much of the code cache. */
  static final int LIMIT = 2048;

  /** Null if specializing is turned off, or if classes cannot be read as resources. */
  private static final byte @Nullable [] TEMPLATE = readTemplate();

  /** The pairs that have a loop of their own. Guarded by the class's monitor. */
  private static final List<WeakReference<LoopCache.Pair>> SPECIALIZED = new ArrayList<>();

  private Specializer() {}

  /** Gives a pair a loop of its own, if possible. */
  static synchronized void specialize(
      LoopCache.Pair pair, Class<?> elementType, @Nullable Class<?> codecType) {
    if (TEMPLATE == null || pair.loop != null) {
      return;
    }
    SPECIALIZED.removeIf(Specializer::dropIfUnloaded);
    if (SPECIALIZED.size() < LIMIT) {
      pair.loop = define(TEMPLATE, elementType, codecType);
      SPECIALIZED.add(new WeakReference<>(pair));
    }
  }

  /** A pair goes with its element class. When only its action class has gone, its loop must too. */
  private static boolean dropIfUnloaded(WeakReference<LoopCache.Pair> reference) {
    LoopCache.Pair pair = reference.get();
    if (pair != null && pair.refersTo(null)) {
      pair.loop = null;
      return true;
    }
    return pair == null;
  }

  /** Without the {@code STRONG} option, a hidden class unloads as soon as it is unreachable. */
  static Loop define(byte[] template, Class<?> elementType, @Nullable Class<?> codecType) {
    try {
      Class<?> copy =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(template, Arrays.asList(elementType, codecType), true)
              .lookupClass();
      return (Loop) copy.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unsupported) {
      return PLAIN;
    }
  }

  private static byte @Nullable [] readTemplate() {
    // The name comes from the class, so that it survives relocation in a shaded jar.
    String resource = "/" + LoopTemplate.class.getName().replace('.', '/') + ".class";
    try (InputStream in = LoopTemplate.class.getResourceAsStream(resource)) {
      boolean off = "false".equalsIgnoreCase(System.getProperty("polyhold.specialize"));
      return off || in == null ? null : in.readAllBytes();
    } catch (IOException | SecurityException unavailable) {
      return null;
    }
  }
}
