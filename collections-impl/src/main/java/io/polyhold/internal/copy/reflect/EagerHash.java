package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Refusal;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;

/**
 * A hash code that a constructor has computed once. No copy runs that constructor, so we look for
 * the {@link HashFormula} that gives the original's number, or else run the class's own code for
 * deserialization.
 */
final class EagerHash extends StoredHash {
  private final List<Field> inputs;

  EagerHash(Field number, List<Field> fields) {
    super(number);
    inputs = fields.stream().filter(other -> !other.equals(number)).toList();
  }

  @Override
  void refresh(Object original, Object copy, FieldCopier copier, CopyContext context) {
    Runnable recompute = () -> recompute(original, copy, copier, context);
    if (context.isSettled()) {
      recompute.run();
    } else { // The class's own code must not see a half-made copy, so this is a guess for now.
      answers(original, copy).stream().limit(1).forEach(hash -> Reflection.set(field, copy, hash));
    }
    context.rehashLater(original, recompute);
  }

  private void recompute(Object original, Object copy, FieldCopier copier, CopyContext context) {
    List<Integer> answers = answers(original, copy);
    if (answers.size() != 1 && mayKeepNumber(original, copy)) {
      return;
    }
    boolean isTransient = Modifier.isTransient(field.getModifiers());
    Object reread =
        answers.size() != 1 && isTransient
            ? SerialHooks.afterReading(copier.begin(copy, context))
            : null;
    Integer hash = reread == null ? null : hashOf(reread);
    if (hash != null) {
      Reflection.set(field, copy, hash);
    } else if (answers.size() == 1 || (!answers.isEmpty() && copier.mayLoseMembers)) {
      // A set must hash as the sum of its members, and the sum is tried before the exclusive or.
      Reflection.set(field, copy, answers.get(0));
    } else if (!answers.isEmpty()
        || (isTransient && isNamedHash(field) && !copier.mayLoseMembers)) {
      throw new Refusal(
          original.getClass(),
          "it keeps its hash code in '%s', and the copies of its parts have other hash codes; give them hashCode by value, implement Clonable, or register a copier"
              .formatted(field.getName()));
    }
  }

  /** The old number is right if the copy is equal only to itself, or is equal to its original. */
  private static boolean mayKeepNumber(Object original, Object copy) {
    try {
      return !ConstructorCheck.hasEquals(copy.getClass()) || copy.equals(original);
    } catch (RuntimeException | StackOverflowError cannotSay) {
      return false;
    }
  }

  /** Returns the numbers that the copy may need, or none if no formula is known. */
  private List<Integer> answers(Object original, Object copy) {
    if (!(Reflection.get(field, original) instanceof Integer stored)) {
      return List.of();
    }
    HashFormula.Terms before = new HashFormula.Terms(Reflection.read(inputs, original));
    HashFormula.Terms after = new HashFormula.Terms(Reflection.read(inputs, copy));
    return before.areSameAs(after) ? List.of(stored) : HashFormula.carryOver(stored, before, after);
  }
}
