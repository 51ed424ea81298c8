package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.copy.rule.Wrapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Finds a JDK class's declaration, and loads only the catalogs that could contain it. */
public final class JdkTypes {
  private static final Structure OBJECT_ARRAY = new ObjectArrays();
  private static final Structure NULLABLE =
      new Wrapping<io.polyhold.api.Nullable<?>>(
          slot -> slot.orNull(), (slot, value) -> io.polyhold.api.Nullable.ofNullable(value));

  /** A dynamic proxy's only part is its handler. An annotation that the JDK made is shared. */
  private static final Structure PROXY =
      new Wrapping<>(
          proxy -> isJdkAnnotation(proxy) ? null : Proxy.getInvocationHandler(proxy),
          (proxy, handler) ->
              isJdkAnnotation(proxy) || handler == Proxy.getInvocationHandler(proxy)
                  ? proxy
                  : Proxy.newProxyInstance(
                      proxy.getClass().getClassLoader(),
                      proxy.getClass().getInterfaces(),
                      Structure.cast(handler)));

  private JdkTypes() {}

  private static boolean isJdkAnnotation(Object proxy) {
    return proxy instanceof Annotation
        && Immutables.isJdk(Proxy.getInvocationHandler(proxy).getClass());
  }

  /** Returns the declaration of an exact class, or null. */
  public static @Nullable JdkType of(Class<?> type) {
    if (!Immutables.isJdk(type)) {
      return null;
    } else if (Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type)) {
      return ofCollection(type);
    } else if (Map.Entry.class.isAssignableFrom(type) && JdkMaps.ALL.find(type) != null) {
      return JdkMaps.ALL.find(type);
    } else if (Throwable.class.isAssignableFrom(type)) {
      return Throwables.ALL.find(type);
    }
    return switch (String.valueOf(type.getModule().getName())) {
      case "java.desktop" -> DesktopValues.ALL.find(type);
      case "java.xml" -> XmlValues.ALL.find(type);
      default -> ofValue(type);
    };
  }

  private static @Nullable JdkType ofCollection(Class<?> type) {
    JdkType found = Map.class.isAssignableFrom(type) ? null : JdkCollections.ALL.find(type);
    found = found != null ? found : JdkMaps.ALL.find(type);
    found = found != null ? found : JdkCollections.ALL.find(type);
    return found != null ? found : JdkWrappers.ALL.find(type);
  }

  private static @Nullable JdkType ofValue(Class<?> type) {
    return switch (type.getPackageName()) {
      case "java.nio" -> Buffers.ALL.find(type);
      case "java.util.concurrent.atomic" -> Atomics.ALL.find(type);
      case "java.util.concurrent.locks" -> Locks.ALL.find(type);
      default -> {
        JdkType common = JdkValues.ALL.find(type);
        yield common != null ? common : RareValues.ALL.find(type);
      }
    };
  }

  /** Returns the copier of an array, or of a class that is declared, or else null. */
  public static @Nullable Copier copierFor(Class<?> type, boolean deep) {
    if (Object[].class.isAssignableFrom(type)) {
      return OBJECT_ARRAY;
    } else if (type == io.polyhold.api.Nullable.class) {
      return NULLABLE;
    } else if (deep && type.getSuperclass() == Proxy.class) {
      return PROXY;
    }
    JdkType declared = of(type);
    return declared == null ? null : declared.copier(deep);
  }

  /**
   * Returns the declaration of a class, or of its nearest JDK superclass, if the class is of a kind
   * that can be a view or own views. Returns null otherwise.
   */
  public static @Nullable JdkType ofViewOrOwner(Class<?> type) {
    boolean isCandidate =
        Map.class.isAssignableFrom(type)
            || Collection.class.isAssignableFrom(type)
            || Map.Entry.class.isAssignableFrom(type)
            || Lock.class.isAssignableFrom(type)
            || ReadWriteLock.class.isAssignableFrom(type)
            || Condition.class.isAssignableFrom(type);
    return isCandidate ? of(Inherited.baseOf(type)) : null;
  }

  /** Returns whether a closeable class is really a plain value, as a {@code StringWriter} is. */
  public static boolean holdsNoResource(Class<?> type) {
    JdkType declared = of(type);
    return declared != null && declared.holdsNoResource;
  }
}
