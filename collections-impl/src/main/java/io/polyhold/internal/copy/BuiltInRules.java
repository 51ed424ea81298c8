package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.copy.jdk.JdkComparators;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.library.EclipseCollections;
import io.polyhold.internal.copy.library.LibraryTypes;
import io.polyhold.internal.copy.reflect.Canonical;
import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.reflect.Lambdas;
import io.polyhold.internal.copy.reflect.PublicClones;
import io.polyhold.internal.copy.reflect.Records;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.element.Library;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The order in which the rules are tried on a class that has no copier of its own. */
final class BuiltInRules {
  private BuiltInRules() {}

  /** Returns a class's copier, which may refuse, or null if no rule applies. */
  static @Nullable Copier copierFor(Class<?> type, boolean deep) {
    if (deep && JdkComparators.includes(type)) {
      return Copier.Keep.LAMBDA;
    }
    Copier special = OwnViews.copierFor(type);
    special = special == null && deep ? LibraryTypes.copierFor(type) : special;
    Copier known = special != null ? special : byKind(type, deep);
    if (known != null) {
      return known;
    }
    // The JDK's classes know best how to clone themselves, even where their fields are open.
    boolean prefersClone = !deep || Immutables.isJdk(type);
    Copier first = prefersClone ? cloneOf(type, deep) : Fields.copierFor(type);
    if (!deep || (first != null && !(first instanceof Copier.Refusing))) {
      return first == Fields.ANY ? requireNonNullElse(Canonical.refusalOf(type), first) : first;
    }
    return prefersClone ? Fields.copierFor(type) : requireNonNullElse(cloneOf(type, true), first);
  }

  private static @Nullable Copier cloneOf(Class<?> type, boolean deep) {
    boolean clonesShallowly =
        Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    return clonesShallowly || (deep && !PublicClones.isSound(type))
        ? null
        : PublicClones.copierFor(type);
  }

  private static @Nullable Copier byKind(Class<?> type, boolean deep) {
    if (Lambdas.isLambda(type)) {
      return Lambdas.mayCapture(type) ? Copier.Keep.LAMBDA : Copier.Keep.SHARE;
    } else if (Immutables.includes(type)) {
      return Copier.Keep.SHARE;
    } else if (type.isRecord()) {
      return Records.copierFor(type);
    }
    if (LibraryTypes.isEclipse(type)) {
      Library.ECLIPSE_COLLECTIONS.requireFor("a copy of it");
      return EclipseCollections.copierFor(type);
    }
    return JdkTypes.copierFor(type, deep);
  }
}
