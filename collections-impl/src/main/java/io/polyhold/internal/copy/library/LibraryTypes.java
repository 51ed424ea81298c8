package io.polyhold.internal.copy.library;

import io.polyhold.internal.copy.rule.Copier;
import java.util.Arrays;
import org.eclipse.collections.api.RichIterable;
import org.jspecify.annotations.Nullable;

/** The classes of other libraries that the deep rules must not copy field by field. */
public final class LibraryTypes {
  /** Where Eclipse Collections has its classes, also in a shaded jar. */
  public static final String ECLIPSE =
      RichIterable.class.getPackageName().replaceFirst("api$", "impl.");

  private static final Copier COUNTED =
      new Copier.Refusing(
          """
      it counts references to something that is never duplicated; register its own method with \
      copyAs(...), or share(...) it""");

  private LibraryTypes() {}

  public static @Nullable Copier copierFor(Class<?> type) {
    if (isSubtypeOf(type, ".protobuf.Descriptors$GenericDescriptor")) {
      return Copier.Keep.SHARE; // Messages compare their descriptors by identity.
    }
    return isSubtypeOf(type, ".ReferenceCounted")
        ? COUNTED
        : null; // Netty's may point at native memory.
  }

  /** Goes by the end of a name, since these libraries are often shaded. */
  private static boolean isSubtypeOf(@Nullable Class<?> type, String suffix) {
    return type != null
        && (type.getName().endsWith(suffix)
            || isSubtypeOf(type.getSuperclass(), suffix)
            || Arrays.stream(type.getInterfaces()).anyMatch(each -> isSubtypeOf(each, suffix)));
  }
}
