package io.polyhold.internal.copy.reflect;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Copies the instances of one plain class field by field. {@link FieldCopierWriter} generates a
 * subclass for each such class.
 *
 * <p>A copy begins as a shallow copy. So until its parts are replaced by their copies, it still
 * hashes and compares much as its original does.
 */
public abstract class FieldCopier extends Structure {
  final int partCount;
  private final List<Fields.Access> fields;

  /**
   * Whether the class is a collection with its own hash table. Such a table is copied as it stands,
   * so it may fail to find a member whose copy has another hash code.
   */
  public final boolean mayLoseMembers;

  private final @Nullable StoredHash storedHash;

  /** What {@link Fields} has found out about a class, beyond how to reach its fields. */
  record Traits(List<Fields.Access> fields, boolean isTable, @Nullable StoredHash storedHash) {}

  FieldCopier(Traits traits) {
    fields = traits.fields();
    partCount = (int) fields.stream().filter(Fields.Access::isPart).count();
    mayLoseMembers = traits.isTable() && partCount > 0;
    storedHash = traits.storedHash();
  }

  /** Returns the fields whose values are immutable by their type, and so are not parts. */
  final List<Field> valueFields() {
    return fields.stream()
        .filter(each -> each.role() == Fields.Access.Role.VALUE)
        .map(Fields.Access::field)
        .filter(field -> !field.getType().isPrimitive() && field.trySetAccessible())
        .toList();
  }

  /** Returns whether the class has no parts, so that a shallow copy is complete. */
  public final boolean isFlat() {
    return partCount == 0;
  }

  @Override
  public final boolean canFill() {
    return !mayLoseMembers && storedHash == null;
  }

  @Override
  public abstract Object begin(Object original, @Nullable CopyContext unused);

  public final Object shallowCopyOf(Object original) {
    return begin(original, null);
  }

  @Override
  public final void unfill(Object original, Object begun) {
    assign(original, begun);
  }

  /** Gives every field of the target the value that it has in the source. */
  public abstract void assign(Object source, Object target);

  abstract void storeParts(Object copy, @Nullable Object[] parts);

  public final void setParts(Object copy, @Nullable Object[] parts) {
    try {
      storeParts(copy, parts);
    } catch (ClassCastException converted) {
      throw Refusal.doesNotFit(copy.getClass(), converted);
    }
  }

  @Override
  public final Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = requireNonNull(begun);
    setParts(copy, copies);
    if (storedHash != null) {
      storedHash.refresh(original, copy, this, context);
    }
    return copy;
  }

  @Override
  public final String nameOf(Object original, int part) {
    return fields.stream().filter(Fields.Access::isPart).toList().get(part).name();
  }
}
