package io.polyhold.internal.copy.rule;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The classes for which the deep rules must differ both from the standard ones and from copying
 * fields.
 */
final class SpecialCases {
  /** The JDK's packages whose {@code clone} methods share nothing mutable and drop nothing. */
  private static final Set<String> SOUND_CLONES =
      Set.of(
          "java.util",
          "java.text",
          "java.sql",
          "java.security",
          "java.awt",
          "java.awt.geom",
          "sun.util",
          "sun.util.calendar");

  private static final Class<?> AS_LIST = Arrays.asList(0, 0).getClass();

  /** It stays a view of its array. */
  private static final Structure OVER_ARRAY =
      Structure.built(
          list -> Structure.parts(WrapperProbe.backingOf(list)),
          (list, copies) -> Arrays.asList(Structure.<Object[]>cast(copies[0])));

  private static final Copier COUNTED =
      new Copier.Refusing(
          """
      it counts references to something that is never duplicated; register its own method with \
      copyAs(...), or share(...) it""");

  private SpecialCases() {}

  static @Nullable Copier copierFor(Class<?> type) {
    if (JdkComparators.includes(type)) {
      return Copier.Keep.LAMBDA;
    } else if (type == AS_LIST) {
      return OVER_ARRAY;
    } else if (type == Object.class) {
      return (Copier.Leaf) monitor -> new Object();
    } else if (isSubtypeOf(type, ".protobuf.Descriptors$GenericDescriptor")) {
      return Copier.Keep.SHARE; // Messages compare their descriptors by identity.
    }
    return isSubtypeOf(type, ".ReferenceCounted")
        ? COUNTED
        : null; // Netty's may point at native memory.
  }

  /** Returns whether the {@code clone} of a class whose fields are closed may be trusted. */
  static boolean trustsClone(Class<?> type) {
    Class<?> base = type;
    while (!Immutables.isJdk(base)) {
      base = base.getSuperclass();
    }
    return base == Object.class || SOUND_CLONES.contains(base.getPackageName());
  }

  /** Goes by the end of a name, since these libraries are often shaded. */
  private static boolean isSubtypeOf(@Nullable Class<?> type, String suffix) {
    return type != null
        && (type.getName().endsWith(suffix)
            || isSubtypeOf(type.getSuperclass(), suffix)
            || Arrays.stream(type.getInterfaces()).anyMatch(each -> isSubtypeOf(each, suffix)));
  }
}
