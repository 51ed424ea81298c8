package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.PartSource;
import io.polyhold.internal.copy.rule.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Copies an instance of a user's subclass of a JDK class. The JDK's fields are closed, so {@code
 * base}, the structure that the JDK class declares for its subclasses, creates the copy and copies
 * the inherited state. Then {@code fields} copies the fields that the user's classes add.
 *
 * <p>The parts come in three runs: the constructor arguments of {@code base}, the user's fields,
 * and the remaining parts of {@code base}.
 */
public final class Subclass extends Structure {
  private final Structure base;
  public final FieldCopier fields;

  Subclass(Structure base, FieldCopier fields) {
    super(base.arguments);
    this.base = base;
    this.fields = fields;
  }

  @Override
  public @Nullable Object begin(Object original, CopyContext context) {
    Object copy = base.begin(original, context);
    return copy == null ? null : withFieldsOf(original, copy);
  }

  @Override
  public Object beginWith(Object original, @Nullable Object[] copies, CopyContext context) {
    return withFieldsOf(original, base.beginWith(original, copies, context));
  }

  @Override
  public boolean canFill() {
    return base.canFill() && fields.canFill();
  }

  @Override
  public int fill(Object original, Object begun, PartSource source) {
    int field = fields.fill(original, begun, source);
    if (field != COMPLETE) {
      return field;
    }
    int member = base.fill(original, begun, source);
    return member == COMPLETE ? COMPLETE : fields.partCount + member;
  }

  @Override
  public void unfill(Object original, Object begun) {
    fields.assign(original, begun);
  }

  private Object withFieldsOf(Object original, Object copy) {
    fields.assign(original, copy);
    return copy;
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return withOwnParts(original, base.partsOf(original));
  }

  @Override
  public @Nullable Object[] partsWithout(Object original, Predicate<@Nullable Object> omitted) {
    return withOwnParts(original, base.partsWithout(original, omitted));
  }

  private @Nullable Object[] withOwnParts(Object original, @Nullable Object[] inherited) {
    List<@Nullable Object> parts = new ArrayList<>(Arrays.asList(inherited));
    parts.addAll(arguments, Arrays.asList(fields.partsOf(original)));
    return parts.toArray();
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    List<@Nullable Object> parts = new ArrayList<>(Arrays.asList(copies));
    List<@Nullable Object> own = parts.subList(arguments, arguments + fields.partCount);
    @Nullable Object[] fieldCopies = own.toArray();
    own.clear();
    if (begun == null) {
      Object copy = withFieldsOf(original, base.finish(original, null, parts.toArray(), context));
      return fields.finish(original, copy, fieldCopies, context);
    }
    // Set the fields before inserting members, since a LinkedHashMap calls the subclass's
    // removeEldestEntry, which may read those fields.
    Object copy = fields.finish(original, begun, fieldCopies, context);
    return base.finish(original, copy, parts.toArray(), context);
  }

  @Override
  public String nameOf(Object original, int part) {
    if (part < arguments) {
      return base.nameOf(original, part);
    }
    return part < arguments + fields.partCount
        ? fields.nameOf(original, part - arguments)
        : base.nameOf(original, part - fields.partCount);
  }
}
