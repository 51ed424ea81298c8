package io.polyhold.internal.copy.library;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.Library;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.api.RichIterable;
import org.jspecify.annotations.Nullable;

/** The classes of other libraries that the deep rules must not copy field by field. */
public final class LibraryTypes {
  private static final String MULTIMAP = ".common.collect.Multimap";

  private static final List<String> DATABASE_SESSIONS =
      List.of(".hibernate.Session", ".hibernate.StatelessSession", ".persistence.EntityManager");

  private static final Copier REFUSE_REFERENCE_COUNTED =
      new Copier.Refusing(
          """
      it counts references to something that is never duplicated; register its own method with \
      copyAs(...), or share(...) it""");

  private LibraryTypes() {}

  public static @Nullable Copier copierFor(Class<?> type) {
    if (supertypeNamed(type, ".protobuf.Descriptors$GenericDescriptor") != null) {
      return Copier.Keep.SHARE; // Messages compare their descriptors by identity.
    } else if (type.getName().equals("clojure.lang.Keyword")) {
      // A keyword is interned, but Interning cannot detect that because of its mutable cache field.
      return Copier.Keep.SHARE;
    }
    // Netty's reference-counted objects may point at native memory.
    return supertypeNamed(type, ".ReferenceCounted") != null ? REFUSE_REFERENCE_COUNTED : null;
  }

  /**
   * Returns whether a class is a known collection, or a node of one, that implements neither {@code
   * Collection} nor {@code Map}. Vavr's and Scala's collections and Guava's multimaps are examples.
   */
  public static boolean hidesMembers(Class<?> type) {
    String name = type.getName();
    return name.startsWith("io.vavr.")
        || name.startsWith("scala.collection.")
        || name.endsWith(".common.base.Present")
        || (name.endsWith("Multimap") && supertypeNamed(type, MULTIMAP) != null);
  }

  /**
   * Returns what an instance of a class that {@linkplain #hidesMembers hides its members} holds,
   * directly or in its arrays.
   */
  public static Stream<?> membersIn(Object holder, Structure structure) {
    Class<?> multimap = supertypeNamed(holder.getClass(), MULTIMAP);
    if (multimap != null) {
      return Arrays.stream(
          Members.ofEntries(Structure.cast(Reflection.invoke(holder, multimap, "entries"))));
    }
    return Arrays.stream(structure.partsOf(holder))
        .flatMap(part -> part instanceof Object[] array ? Arrays.stream(array) : Stream.of(part));
  }

  /** Returns whether a class is one of Eclipse Collections' implementations. */
  public static boolean isEclipse(Class<?> type) {
    // Testing the name first spares most programs from opening the Eclipse Collections jar, which
    // is signed and therefore slow to open.
    return type.getName().contains(".impl.")
        && Library.ECLIPSE_API.isAvailable()
        && type.getName().startsWith(eclipsePrefix());
  }

  /**
   * Returns the package prefix of Eclipse Collections' implementations, even if it was relocated by
   * shading.
   */
  static String eclipsePrefix() {
    String api = RichIterable.class.getPackageName();
    return api.substring(0, api.length() - "api".length()) + "impl.";
  }

  /** Says why a resource is refused as a part, and what to do. */
  public static String adviceOnResource(Class<?> type) {
    for (String suffix : DATABASE_SESSIONS) {
      Class<?> session = supertypeNamed(type, suffix);
      if (session != null) {
        return "it is a database session, through which the copy would change the real rows; detach the copy with omit(%s.class)"
            .formatted(session.getName());
      }
    }
    return """
        it is a resource, which is never duplicated; leave it out with omit(...), use share(...) \
        if the copy may go on using it, or register a copier""";
  }

  /**
   * Returns the class or supertype whose name ends in {@code suffix}, or null. Only the end of the
   * name is compared, since shading often moves these libraries to another package.
   */
  private static @Nullable Class<?> supertypeNamed(@Nullable Class<?> type, String suffix) {
    if (type == null || type.getName().endsWith(suffix)) {
      return type;
    }
    Class<?> found = supertypeNamed(type.getSuperclass(), suffix);
    for (Class<?> superinterface : type.getInterfaces()) {
      found = found != null ? found : supertypeNamed(superinterface, suffix);
    }
    return found;
  }
}
