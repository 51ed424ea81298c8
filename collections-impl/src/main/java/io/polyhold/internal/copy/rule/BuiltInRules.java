package io.polyhold.internal.copy.rule;

import java.util.Collection;
import java.util.Map;
import org.eclipse.collections.api.RichIterable;
import org.jspecify.annotations.Nullable;

/** The order in which the rules are tried on a class that has no copier of its own. */
public final class BuiltInRules {
  /** Where Eclipse Collections has its classes, also in a shaded jar. */
  static final String ECLIPSE = RichIterable.class.getPackageName().replaceFirst("api$", "impl.");

  private BuiltInRules() {}

  /** Returns a class's copier, which may refuse, or null if no rule applies. */
  public static @Nullable Copier copierFor(Class<?> type, boolean deep) {
    Copier special = deep ? SpecialCases.copierFor(type) : null;
    Copier known = special != null ? special : byKind(type);
    if (known != null) {
      return known;
    }
    Copier fields = deep ? Fields.copierFor(type) : null;
    if (fields instanceof Structure
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)) {
      return fields;
    }
    Copier clone = deep && !SpecialCases.trustsClone(type) ? null : PublicClones.copierFor(type);
    return clone != null ? clone : fields;
  }

  private static @Nullable Copier byKind(Class<?> type) {
    if (Lambdas.isLambda(type)) {
      return Lambdas.mayCapture(type) ? Copier.Keep.LAMBDA : Copier.Keep.SHARE;
    } else if (Immutables.includes(type)) {
      return Copier.Keep.SHARE;
    } else if (type.isRecord()) {
      return Records.copierFor(type);
    }
    Copier value = JdkValues.copierFor(type);
    if (value != null) {
      return value;
    }
    if (Immutables.isJdk(type)) {
      return JdkCollections.copierFor(type);
    }
    return type.getName().startsWith(ECLIPSE) ? EclipseCollections.copierFor(type) : null;
  }
}
