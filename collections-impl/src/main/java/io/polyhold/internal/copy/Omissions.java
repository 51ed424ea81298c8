package io.polyhold.internal.copy;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.CopyException;
import io.polyhold.internal.copy.library.ForeignCollections;
import io.polyhold.internal.copy.library.LibraryTypes;
import io.polyhold.internal.copy.reflect.FieldCopier;
import io.polyhold.internal.copy.reflect.Fields;
import io.polyhold.internal.copy.rule.LazyCollections;
import io.polyhold.internal.copy.rule.Members;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Leaves the omitted types out of a copy. A walker itself turns an omitted part into null, which is
 * right for a field or an array. This class deals with the rest: collections, fields that a walker
 * never visits, and rules that will not take a null.
 */
final class Omissions {
  private Omissions() {}

  /**
   * Returns whether omitting parts from a class takes more than storing nulls, so that its copies
   * must go through {@link #finish}.
   */
  static boolean needFinishing(Class<?> type, Structure structure, Plans plans) {
    return Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)
        || LibraryTypes.hidesMembers(type)
        || !omittedValueFields(structure, plans).isEmpty();
  }

  /** Returns the fields of an omitted immutable type, which a walker never visits. */
  private static List<Field> omittedValueFields(Structure structure, Plans plans) {
    return Fields.valueFieldsOf(structure).stream()
        .filter(field -> plans.of(field.getType()).kind == Plan.Kind.OMIT)
        .toList();
  }

  /**
   * Returns the usual structure, or one that rebuilds the original if that is another library's
   * immutable collection with omitted members.
   */
  static Structure structureFor(Object original, Structure usual, Plans plans) {
    if (LibraryTypes.hidesMembers(original.getClass())
        && LibraryTypes.membersIn(original, usual).anyMatch(plans::omits)) {
      throw ForeignCollections.cannotLoseMembers(original);
    }
    Structure rebuilt =
        usual instanceof FieldCopier && losesMembers(original, plans)
            ? ForeignCollections.rebuilderOf(original)
            : null;
    return rebuilt != null ? rebuilt : usual;
  }

  private static boolean losesMembers(Object original, Plans plans) {
    return (original instanceof Collection || original instanceof Map)
        && !LazyCollections.isUnloaded(original)
        && Arrays.stream(Members.of(original)).anyMatch(plans::omits);
  }

  static @Nullable Object[] partsOf(Object original, Structure structure, Plans plans) {
    return plans.omitsAny
        ? structure.partsWithout(original, plans::omits)
        : structure.partsOf(original);
  }

  /** Removes the keys of the entries that are left out, and returns the values of the others. */
  static <K, V> List<V> removeEntries(
      List<K> keys, Collection<V> values, Predicate<@Nullable Object> omitted) {
    List<V> kept = new ArrayList<>();
    int next = 0;
    for (V value : values) {
      K key = keys.get(next++);
      if (!omitted.test(key) && !omitted.test(value)) {
        keys.set(kept.size(), key);
        kept.add(value);
      }
    }
    keys.subList(kept.size(), keys.size()).clear();
    return kept;
  }

  /** Finishes a copy under handlers that omit some types. */
  static Object finish(
      Object original,
      Structure structure,
      @Nullable Object begun,
      @Nullable Object[] copies,
      Plans plans,
      SessionContext context) {
    Object copy;
    try {
      copy = structure.finish(original, begun, copies, context);
    } catch (RuntimeException thrown) {
      throw explainFailure(original, structure, plans, thrown);
    }
    if (copy != original) {
      for (Field field : omittedValueFields(structure, plans)) {
        if (plans.omits(Reflection.get(field, copy))) {
          Reflection.set(field, copy, null);
        }
      }
      if (structure instanceof FieldCopier && losesMembers(original, plans)) {
        refillLater(original, copy, plans, context.session);
      }
    }
    return copy;
  }

  /**
   * Arranges to refill another library's collection. It was copied field by field, so it has nulls
   * in place of its omitted members.
   */
  private static void refillLater(Object original, Object copy, Plans plans, CopySession session) {
    @Nullable Object[] members = Members.without(original, Members.of(original), plans::omits);
    Runnable refill =
        () -> {
          Arrays.setAll(members, i -> session.of(members[i]));
          ForeignCollections.refill(copy, members);
        };
    session.placements.defer(Placements.Step.FILL, () -> Refusal.guarding(original, refill));
  }

  /**
   * Returns what to throw when an object could not be built: a refusal that names its omitted part,
   * if it has one, or else the exception itself.
   */
  static RuntimeException explainFailure(
      Object original, Structure structure, Plans plans, RuntimeException thrown) {
    if (!plans.omitsAny || thrown instanceof CopyException || structure instanceof ContainerCopy) {
      return thrown;
    }
    for (Object part : structure.partsOf(original)) {
      if (plans.omits(part)) {
        return new Refusal(
            original.getClass(),
            "it cannot be made without its %s, which is omitted; omit(...) it too, share(...) that part, or, if the class is yours, let it accept null"
                .formatted(requireNonNull(part).getClass().getTypeName()),
            thrown);
      }
    }
    return thrown;
  }

  static Refusal ofRoot(Object root) {
    return new Refusal(
        root.getClass(),
        "its type is omitted, so there is no copy to return; copy it with handlers that do not omit(...) it");
  }
}
