package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * A stored hash code that the class's constructor computes. A copy runs no constructor, so the new
 * hash code must be found in another way.
 *
 * <ol>
 *   <li>If exactly one result comes from the {@link HashFormula}s that reproduce the original's
 *       hash code, the copy gets that result.
 *   <li>Otherwise the copy keeps the old hash code, if it equals its original or its class does not
 *       override {@code equals}.
 *   <li>Otherwise, if the field is transient, the class's {@code readObject} and {@code
 *       readResolve} run on a scratch copy, since they usually compute the hash code again.
 *   <li>Failing that, a collection takes the first of several results. Any other object is refused
 *       if the formulas disagree, or if the number is known to come from hash codes. In the
 *       remaining cases the old hash code stays.
 * </ol>
 */
final class EagerHash implements StoredHash {
  private final Field field;
  private final List<Field> inputs;

  /** Whether the bytecode shows that the number is made from other objects' hash codes. */
  private final boolean isComputed;

  EagerHash(Field hashField, List<Field> fields, boolean isComputed) {
    this.field = hashField;
    this.isComputed = isComputed;
    inputs = fields.stream().filter(other -> !other.equals(hashField)).toList();
  }

  @Override
  public void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
    Runnable recompute = () -> recompute(original, copy, copier);
    if (context.isSettled()) {
      recompute.run();
    } else {
      // The class's own code must not see an incomplete copy, so take the first candidate for now.
      candidateHashes(original, copy).stream()
          .limit(1)
          .forEach(hash -> Reflection.set(field, copy, hash));
    }
    context.rehashLater(original, recompute);
  }

  private void recompute(Object original, Object copy, FieldCopier copier) {
    List<Integer> candidates = candidateHashes(original, copy);
    if (candidates.size() != 1 && mayKeepOldHash(original, copy)) {
      return;
    }
    boolean isTransient = Modifier.isTransient(field.getModifiers());
    Object deserialized =
        candidates.size() != 1 && isTransient
            ? SerialHooks.runReadHooks(copier.shallowCopyOf(copy))
            : null;
    Integer hash = deserialized == null ? null : StoredHash.hashOf(deserialized);
    if (hash != null) {
      Reflection.set(field, copy, hash);
    } else if (candidates.size() == 1 || (!candidates.isEmpty() && copier.mayLoseMembers)) {
      // Set.hashCode is the sum of the members' hash codes, and HashFormula lists the sum's result
      // before that of the exclusive or.
      Reflection.set(field, copy, candidates.get(0));
    } else if (!candidates.isEmpty() || (isComputed && !copier.mayLoseMembers)) {
      throw new Refusal(
          original.getClass(),
          "it keeps its hash code in '%s', and the copies of its parts have other hash codes; give them hashCode by value, implement Clonable, or register a copier"
              .formatted(field.getName()));
    }
  }

  /**
   * The old hash code is still valid if the copy's class does not override {@code equals}, or if
   * the copy equals its original.
   */
  private static boolean mayKeepOldHash(Object original, Object copy) {
    try {
      return Reflection.inherits(copy.getClass(), "equals", Object.class) || copy.equals(original);
    } catch (RuntimeException | StackOverflowError failure) {
      return false;
    }
  }

  /** Returns the hash codes that the copy may need, or an empty list if no formula fits. */
  private List<Integer> candidateHashes(Object original, Object copy) {
    return Reflection.get(field, original) instanceof Integer stored
        ? HashFormula.hashesForCopy(
            stored, Reflection.read(inputs, original), Reflection.read(inputs, copy))
        : List.of();
  }
}
