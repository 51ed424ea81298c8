package io.polyhold.internal.copy.rule;

import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A subclass of one of the JDK's collections, whose parts are its own fields and then its members.
 * The JDK's fields are closed, so its methods do that half. They are called as {@code super} calls,
 * since an override may count or index what it is given.
 */
final class ExtendedCollection extends Structure {
  /** Those whose {@code clone} and {@code clear} call nothing that could change an original. */
  private static final Set<Class<?>> BASES =
      Set.of(
          ArrayList.class,
          ArrayDeque.class,
          HashSet.class,
          LinkedHashSet.class,
          HashMap.class,
          LinkedHashMap.class);

  private final FieldCopier fields;
  private final boolean isMap;
  private final MethodHandle clone;
  private final MethodHandle clear;
  private final MethodHandle contents;
  private final MethodHandle insert;

  static boolean canExtend(Class<?> base) {
    return BASES.contains(base);
  }

  /** Takes the class that directly extends the JDK's. */
  ExtendedCollection(Class<?> subclass, FieldCopier fields) throws ReflectiveOperationException {
    this.fields = fields;
    isMap = Map.class.isAssignableFrom(subclass);
    clone = inherited(subclass, "clone", methodType(Object.class));
    clear = inherited(subclass, "clear", methodType(void.class));
    contents =
        isMap
            ? inherited(subclass, "entrySet", methodType(Set.class))
            : inherited(subclass, "toArray", methodType(Object[].class));
    insert =
        isMap
            ? inherited(subclass, "put", MethodType.genericMethodType(2))
            : subclass.getSuperclass() == ArrayDeque.class
                ? inherited(subclass, "addLast", methodType(void.class, Object.class))
                : inherited(subclass, "add", methodType(boolean.class, Object.class));
  }

  private static MethodHandle inherited(Class<?> subclass, String name, MethodType type)
      throws ReflectiveOperationException {
    return Fields.lookupIn(subclass).findSpecial(subclass.getSuperclass(), name, type, subclass);
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    try {
      Object copy = clone.invoke(original);
      clear.invoke(copy);
      return copy;
    } catch (Throwable failure) {
      throw Reflection.unchecked(original, failure);
    }
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    Object found = Reflection.call(contents.asType(Reflection.UNARY), original);
    @Nullable Object[] members = isMap ? Members.ofEntries(cast(found)) : cast(found);
    @Nullable Object[] parts =
        Arrays.copyOf(fields.partsOf(original), fields.partCount() + members.length);
    System.arraycopy(members, 0, parts, fields.partCount(), members.length);
    return parts;
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Object copy = requireNonNull(begun);
    fields.setParts(copy, copies);
    Runnable placement = () -> fill(copy, copies);
    context.place(placement);
    if (Rehashing.placesByValue(copy)) {
      context.afterRelink(placement);
    }
    return copy;
  }

  private void fill(Object copy, @Nullable Object[] parts) {
    try {
      clear.invoke(copy);
      for (int i = fields.partCount(); i < parts.length; i += isMap ? 2 : 1) {
        if (isMap) {
          insert.invoke(copy, parts[i], parts[i + 1]);
        } else {
          insert.invoke(copy, parts[i]);
        }
      }
    } catch (Throwable failure) {
      throw Reflection.unchecked(copy, failure);
    }
    Rehashing.checkSize(copy, parts.length, partsOf(copy).length);
  }

  @Override
  public String nameOf(Object original, int part) {
    return part < fields.partCount()
        ? fields.nameOf(original, part)
        : Members.nameOfMember(original, part - fields.partCount());
  }
}
