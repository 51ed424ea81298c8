package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.jdk.Inherited;
import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import io.polyhold.internal.element.Library;
import java.io.Serial;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which fields of a plain class are copied, and whether they can be. */
public final class Fields {
  private static final ClassCache<Copier> BY_CLASS =
      new ClassCache<>(type -> compile(type, List.of()));

  public static final Structure ANY = Structure.byClass(type -> (Structure) BY_CLASS.get(type));

  /**
   * One field and the method handles that reach it. The handles are erased: every reference type in
   * their signatures is {@code Object}.
   *
   * @param assigner copies the field from its second argument to its first, without casting the
   *     value
   */
  record Access(
      Field field, MethodHandle getter, MethodHandle setter, MethodHandle assigner, Role role) {
    enum Role {
      /** Its value may need copying. */
      PART,
      /** Its type is immutable. */
      VALUE,
      OMITTED
    }

    boolean isPart() {
      return role == Role.PART;
    }

    Access omitted() {
      MethodHandle zero = MethodHandles.empty(getter.type());
      return new Access(
          field, getter, setter, MethodHandles.filterArguments(setter, 1, zero), Role.OMITTED);
    }

    String name() {
      Class<?> owner = field.getDeclaringClass();
      return (owner.isAnonymousClass() ? owner.getName() : owner.getSimpleName())
          + "."
          + field.getName();
    }
  }

  /**
   * Wraps ASM's exceptions for a class or method that is too large. {@code Fields} must not refer
   * to those exceptions, since it has to load even when ASM is absent.
   */
  static final class TooManyFields extends ReflectiveOperationException {
    @Serial private static final long serialVersionUID = 1;

    TooManyFields(Throwable cause) {
      super(cause);
    }
  }

  private Fields() {}

  /**
   * Returns {@link #ANY} if a class can be copied by its fields. Otherwise returns a copier that
   * refuses with the reason, or that shares the instances of a JDK class with no fields.
   */
  public static Copier copierFor(Class<?> type) {
    Copier compiled = BY_CLASS.get(type);
    return compiled instanceof Structure ? ANY : compiled;
  }

  /** Returns a shallow copy of an object that is copied by its fields. */
  public static Object shallowCopyOf(Object original) {
    return ((FieldCopier) BY_CLASS.get(original.getClass())).shallowCopyOf(original);
  }

  /** Returns the fields that a structure copies as they are, since their type is immutable. */
  public static List<Field> valueFieldsOf(Structure structure) {
    Structure own = structure instanceof Subclass subclass ? subclass.fields : structure;
    return own instanceof FieldCopier fields ? fields.valueFields() : List.of();
  }

  /** Assigns every field of {@code source} to {@code target}, which is of the same class. */
  public static void overwrite(Object target, Object source) {
    if (BY_CLASS.get(target.getClass()) instanceof FieldCopier fields) {
      fields.assign(source, target);
    }
  }

  /** Returns whether a class has no instance field at all. */
  public static boolean areAbsent(Class<?> type) {
    return type == Object.class
        || (Reflection.instanceFieldsOf(type).isEmpty() && areAbsent(type.getSuperclass()));
  }

  /** Makes a copier that leaves the {@code omitted} fields zero. */
  static Copier compile(Class<?> type, List<Field> omitted) {
    try {
      return type.isHidden()
          ? new Copier.Refusing(ClosedClasses.HIDDEN_CLASS_REASON)
          : compileNonHidden(type, omitted);
    } catch (IllegalAccessException denied) {
      return new Copier.Refusing(
          "this JVM does not let Polyhold set its final fields; start it with --enable-final-field-mutation=%s, or implement Clonable"
              .formatted(Reflection.ownModuleInFlags()));
    } catch (ClassNotFoundException hidden) {
      return new Copier.Refusing(String.valueOf(hidden.getMessage()));
    } catch (TooManyFields tooLarge) {
      return new Copier.Refusing(
          "it has too many fields; implement Clonable, or register a copier");
    } catch (ReflectiveOperationException unexpected) {
      throw new LinkageError("Cannot compile a copier for " + type, unexpected);
    }
  }

  private static Copier compileNonHidden(Class<?> type, List<Field> omitted)
      throws ReflectiveOperationException {
    List<Access> fields = new ArrayList<>();
    Class<?> base = Inherited.baseOf(type);
    for (Class<?> owner = type; owner != base; owner = owner.getSuperclass()) {
      if (!Reflection.isOpen(owner)) {
        return new Copier.Refusing(Reflection.closed(owner));
      }
      List<Access> declared = new ArrayList<>();
      for (Field field : Reflection.instanceFieldsOf(owner)) {
        field.setAccessible(true);
        declared.add(omitted.contains(field) ? accessTo(field).omitted() : accessTo(field));
      }
      fields.addAll(0, declared);
    }
    if (base == Object.class) {
      return plainCopier(type, fields);
    }
    JdkType declared = type == base ? null : JdkTypes.of(base);
    Structure inherited = declared == null ? null : declared.forSubclasses();
    return inherited != null
        ? subclassCopier(type, inherited.forClass(type), fields)
        : withJdkFields(type, base, fields);
  }

  /** Adds the fields of a JDK class that has no rule, if they are protected or have been opened. */
  private static Copier withJdkFields(Class<?> type, Class<?> base, List<Access> own)
      throws ReflectiveOperationException {
    String neverCopiedReason = ClosedClasses.whyNeverCopied(base);
    if (neverCopiedReason != null) {
      return new Copier.Refusing(neverCopiedReason);
    } else if (type == base && areAbsent(type)) {
      return Copier.Keep.SHARE;
    }
    List<Access> fields = new ArrayList<>(own);
    List<Class<?>> closed = new ArrayList<>();
    for (Class<?> owner = base; owner != null; owner = owner.getSuperclass()) {
      if (owner == AbstractMap.class) {
        continue; // Its fields only cache its views.
      }
      for (Field field : Reflection.instanceFieldsOf(owner)) {
        int modifiers = field.getModifiers();
        if (field.trySetAccessible()) {
          fields.add(accessTo(field));
        } else if (type != base
            && Modifier.isProtected(modifiers)
            && !Modifier.isFinal(modifiers)) {
          fields.add(accessFrom(Inherited.firstBelowJdk(type), field));
        } else {
          closed.add(owner);
        }
      }
    }
    if (closed.isEmpty()) {
      return plainCopier(type, fields);
    }
    return type != base && PublicClones.canCloneInheritedState(base)
        ? subclassCopier(type, Inherited.CLONED, own)
        : new Copier.Refusing(ClosedClasses.advice(type, closed));
  }

  private static FieldCopier plainCopier(Class<?> type, List<Access> fields)
      throws ReflectiveOperationException {
    boolean mayDiffer = fields.stream().anyMatch(field -> field.role() != Access.Role.VALUE);
    return generate(
        type, fields, Tables.isTable(type), mayDiffer ? storedHash(type, fields, false) : null);
  }

  private static Subclass subclassCopier(Class<?> type, Structure base, List<Access> own)
      throws ReflectiveOperationException {
    return new Subclass(base, generate(type, own, false, storedHash(type, own, true)));
  }

  private static FieldCopier generate(
      Class<?> type, List<Access> fields, boolean isTable, @Nullable StoredHash hash)
      throws ReflectiveOperationException {
    requireAsm();
    return FieldCopierWriter.define(type, new FieldCopier.Traits(fields, isTable, hash));
  }

  private static @Nullable StoredHash storedHash(
      Class<?> type, List<Access> fields, boolean isSubclass) throws NoSuchMethodException {
    requireAsm();
    List<Field> readable =
        fields.stream()
            .filter(
                each -> each.role() != Access.Role.OMITTED || !StoredHashes.holdsInt(each.field()))
            .map(Access::field)
            .filter(Field::trySetAccessible)
            .toList();
    return StoredHashes.find(type, readable, isSubclass);
  }

  private static void requireAsm() {
    Library.ASM.requireFor("a copy of its fields");
  }

  private static Access accessTo(Field field) throws IllegalAccessException {
    Lookup lookup = MethodHandles.lookup();
    return erased(field, lookup.unreflectGetter(field), lookup.unreflectSetter(field));
  }

  /** Reaches a protected field as a subclass does. */
  private static Access accessFrom(Class<?> subclass, Field field)
      throws ReflectiveOperationException {
    Lookup lookup = Reflection.lookupIn(subclass);
    return erased(
        field,
        lookup.findGetter(field.getDeclaringClass(), field.getName(), field.getType()),
        lookup.findSetter(field.getDeclaringClass(), field.getName(), field.getType()));
  }

  private static Access erased(Field field, MethodHandle getter, MethodHandle setter) {
    Class<?> type = field.getType();
    boolean immutable =
        Immutables.includes(type) && (type.isEnum() || Modifier.isFinal(type.getModifiers()));
    return new Access(
        field,
        erased(getter),
        erased(setter),
        erased(MethodHandles.filterArguments(setter, 1, getter)),
        immutable ? Access.Role.VALUE : Access.Role.PART);
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }
}
