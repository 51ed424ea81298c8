package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.bytecode.ClassCode;
import io.polyhold.internal.bytecode.ClassCode.Effects;
import io.polyhold.internal.bytecode.MethodFacts.Member;
import io.polyhold.internal.copy.rule.Immutables;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a class's {@link StoredHash} in its bytecode: a field that {@code hashCode} returns.
 *
 * <p>An id may serve as a hash code too, and a copy must keep it. What tells the two apart is where
 * the number comes from. Only one that is made from other objects' hash codes can go stale.
 */
final class StoredHashes {
  private static final Set<String> HASH_METHODS =
      Set.of("hashCode", "hash", "deepHashCode", "identityHashCode");

  private final Class<?> type;
  private final List<Field> fields;
  private final ClassCode code;

  private StoredHashes(Class<?> type, List<Field> fields) {
    this.type = type;
    this.fields = fields;
    this.code = new ClassCode(type, fields, Immutables::isJdk);
  }

  /**
   * Returns a class's stored hash code, or null if it has none, as most classes do not.
   *
   * @param isSubclass whether the class extends one of the JDK's, so that it has no shallow copy
   */
  static @Nullable StoredHash find(Class<?> type, List<Field> fields, boolean isSubclass)
      throws NoSuchMethodException {
    List<Field> candidates = fields.stream().filter(StoredHashes::holdsInt).toList();
    if (candidates.isEmpty()) {
      return null;
    }
    Class<?> declarer;
    try {
      declarer = type.getMethod("hashCode").getDeclaringClass();
    } catch (LinkageError incomplete) {
      return null;
    }
    if (Immutables.isJdk(declarer)) {
      return null;
    }
    StoredHashes reader = new StoredHashes(type, fields);
    if (reader.code.canRead(declarer)) {
      return reader.read(isSubclass);
    }
    return isSubclass ? null : new StoredHash.Observed(candidates, fields);
  }

  static boolean holdsInt(Field field) {
    return field.getType() == int.class || field.getType() == Integer.class;
  }

  private @Nullable StoredHash read(boolean isSubclass) {
    Member hashCode = code.call("hashCode", "()I");
    Set<@Nullable Field> results = code.resultsOf(hashCode);
    for (Field field : results) {
      if (field != null && holdsInt(field)) {
        Effects effects = code.effectsOf(List.of(hashCode));

        StoredHash lazy = mayHash(effects) ? lazy(field, effects, isSubclass) : null;
        if (lazy != null) {
          return lazy;
        } else if (results.size() == 1 && !isSubclass && !effects.writes().containsKey(field)) {
          return hashes(effects) ? null : eager(field);
        }
      }
    }
    return null;
  }

  private @Nullable StoredHash lazy(Field field, Effects effects, boolean isSubclass) {
    if (isSubclass && !(effects.writes().containsKey(field) && hashes(effects))) {
      return null;
    } else if (effects.tests().containsKey(field)) {
      return new StoredHash.Lazy(field, field, effects.tests().get(field), isSubclass);
    }
    for (Field flag : fields) {
      Integer computed = effects.writes().get(flag);
      if (flag.getType() == boolean.class && computed != null) {
        return new StoredHash.Lazy(field, flag, computed == 0, isSubclass);
      }
    }
    return null;
  }

  private @Nullable StoredHash eager(Field field) {
    Effects inputs = code.effectsOf(code.inputsOf(field));
    // A number that another class hands in may be a hash code too, if equals goes by the parts.
    return mayHash(inputs) || Modifier.isTransient(field.getModifiers()) || comparesParts()
        ? new EagerHash(field, fields, hashes(inputs))
        : null;
  }

  private boolean comparesParts() {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || code.effectsOf(List.of(code.call("equals", "(Ljava/lang/Object;)Z"))).reads().stream()
            .anyMatch(field -> !Immutables.includes(field.getType()));
  }

  /** Returns whether some code takes the hash code of an object that a copy may replace. */
  private boolean hashes(Effects effects) {
    return effects.calls().stream()
        .filter(this::isHash)
        .map(code::ownerOf)
        .anyMatch(owner -> owner != null && !Immutables.includes(owner));
  }

  /** Returns whether some code takes a hash code, or asks unknown code for an object's number. */
  private boolean mayHash(Effects effects) {
    return effects.calls().stream()
        .anyMatch(
            call -> isHash(call) || (call.descriptor().endsWith(";)I") && !code.hasBody(call)));
  }

  /** A call whose code can be read counts for what that code does. */
  private boolean isHash(Member call) {
    return HASH_METHODS.contains(call.name())
        && call.descriptor().endsWith(")I")
        && !(call.isExact() && code.hasBody(call));
  }
}
