package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Structure;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a JDK class's declaration, in the one family that could have it. */
public final class JdkTypes {
  private static final Structure OBJECT_ARRAY = new ObjectArrays();

  private JdkTypes() {}

  /** Returns the declaration of an exact class, or null. */
  public static @Nullable JdkType of(Class<?> type) {
    if (!Immutables.isJdk(type)) {
      return null;
    } else if (Map.class.isAssignableFrom(type) || Collection.class.isAssignableFrom(type)) {
      JdkType declared = JdkMaps.ALL.find(type);
      declared = declared != null ? declared : JdkCollections.ALL.find(type);
      return declared != null ? declared : JdkWrappers.ALL.find(type);
    }
    return switch (type.getPackageName()) {
      case "java.nio" -> Buffers.ALL.find(type);
      case "java.util.concurrent.locks" -> Locks.ALL.find(type);
      default -> JdkValues.ALL.find(type);
    };
  }

  /** Returns the copier of an array, or of a class that is declared, or else null. */
  public static @Nullable Copier copierFor(Class<?> type, boolean deep) {
    if (Object[].class.isAssignableFrom(type)) {
      return OBJECT_ARRAY;
    } else if (type == io.polyhold.api.Nullable.class) {
      return Slot.NULLABLE;
    }
    JdkType declared = of(type);
    return declared == null ? null : declared.copier(deep);
  }

  public static boolean isView(Class<?> type) {
    JdkType declared = of(type);
    return declared != null && declared.isView();
  }
}
