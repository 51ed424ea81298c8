package io.polyhold.internal.copy.reflect;

import io.polyhold.internal.copy.jdk.JdkType;
import io.polyhold.internal.copy.jdk.JdkTypes;
import io.polyhold.internal.copy.rule.ByClass;
import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Structure;
import io.polyhold.internal.element.ClassCache;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.MethodTooLargeException;

/** Decides which fields of a plain class are copied, and whether they can be. */
public final class Fields {
  private static final ClassCache<Copier> BY_CLASS = new ClassCache<>(Fields::compile);

  static final Structure ANY = new ByClass(type -> (Structure) BY_CLASS.get(type));

  /**
   * One field, with handles that take any object, and a reference as an {@code Object}.
   *
   * @param assigner gives its first argument's field the value of its second's, with no cast
   */
  record Access(
      String name,
      MethodHandle getter,
      MethodHandle setter,
      MethodHandle assigner,
      boolean isPart) {}

  private Fields() {}

  /** Returns {@link #ANY}, or a copier that says why not. */
  public static Copier copierFor(Class<?> type) {
    Copier compiled = BY_CLASS.get(type);
    return compiled instanceof Structure ? ANY : compiled;
  }

  /** Makes one object the same as another of its class. */
  public static void overwrite(Object target, Object source) {
    if (BY_CLASS.get(target.getClass()) instanceof FieldCopier fields) {
      fields.assign(source, target);
    }
  }

  /** Returns whether a class has no instance field at all. */
  public static boolean areAbsent(Class<?> type) {
    return type == Object.class
        || (instanceFieldsOf(type).isEmpty() && areAbsent(type.getSuperclass()));
  }

  private static Copier compile(Class<?> type) {
    List<Access> fields = new ArrayList<>();
    Class<?> owner = type;
    Class<?> lowest = type;
    try {
      for (; !Immutables.isJdk(owner); lowest = owner, owner = owner.getSuperclass()) {
        if (!owner.getModule().isOpen(owner.getPackageName(), Fields.class.getModule())) {
          return new Copier.Refusing(Reflection.closed(owner));
        }
        List<Access> declared = new ArrayList<>();
        for (Field field : instanceFieldsOf(owner)) {
          field.setAccessible(true);
          declared.add(accessTo(field));
        }
        fields.addAll(0, declared);
      }
      if (type.isHidden() || type == owner) {
        return new Copier.Refusing(
            "its fields are closed to Polyhold; register a copier with TypeHandlers.builder().copy(...), or share(...) it");
      }
      JdkType declared = JdkTypes.of(owner);
      Structure base = declared == null ? null : declared.forSubclasses();
      if (base != null) {
        return new Subclass(base, FieldCopierWriter.define(type, fields));
      }
      for (; owner != null; owner = owner.getSuperclass()) {
        if (owner == AbstractList.class) {
          fields.add(modCountIn(lowest));
        } else if (owner != AbstractMap.class
            && !instanceFieldsOf(owner).isEmpty()) { // That one's are caches.
          return new Copier.Refusing(
              "it inherits fields from %s, which are closed to Polyhold; implement Clonable, register a copier, or share(...) it"
                  .formatted(owner.getTypeName()));
        }
      }
      return FieldCopierWriter.define(type, fields);
    } catch (IllegalAccessException denied) {
      Module library = Fields.class.getModule();
      return new Copier.Refusing(
          "this JVM does not let Polyhold set its final fields; start it with --enable-final-field-mutation=%s, or implement Clonable"
              .formatted(library.isNamed() ? library.getName() : "ALL-UNNAMED"));
    } catch (MethodTooLargeException | ClassTooLargeException tooLarge) {
      return new Copier.Refusing(
          "it has too many fields; implement Clonable, or register a copier");
    } catch (ReflectiveOperationException unexpected) {
      throw new LinkageError("Cannot compile a copier for " + type, unexpected);
    }
  }

  private static List<Field> instanceFieldsOf(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> !Modifier.isStatic(field.getModifiers()))
        .toList();
  }

  private static Access accessTo(Field field) throws IllegalAccessException {
    Class<?> type = field.getType();
    boolean immutable =
        Immutables.includes(type) && (type.isEnum() || Modifier.isFinal(type.getModifiers()));
    Class<?> owner = field.getDeclaringClass();
    Lookup lookup = MethodHandles.lookup();
    return erased(
        (owner.isAnonymousClass() ? owner.getName() : owner.getSimpleName())
            + "."
            + field.getName(),
        lookup.unreflectGetter(field),
        lookup.unreflectSetter(field),
        !immutable);
  }

  /** It is protected, and a sublist that is copied with its list compares it with its own. */
  private static Access modCountIn(Class<?> subclass) throws ReflectiveOperationException {
    Lookup lookup = Reflection.lookupIn(subclass);
    return erased(
        "modCount",
        lookup.findGetter(subclass, "modCount", int.class),
        lookup.findSetter(subclass, "modCount", int.class),
        false);
  }

  private static Access erased(
      String name, MethodHandle getter, MethodHandle setter, boolean isPart) {
    return new Access(
        name,
        erased(getter),
        erased(setter),
        erased(MethodHandles.filterArguments(setter, 1, getter)),
        isPart);
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }
}
