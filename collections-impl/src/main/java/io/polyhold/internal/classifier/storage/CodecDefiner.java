package io.polyhold.internal.classifier.storage;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.classifier.storage.Flattening.Part;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Defines a record's {@linkplain RecordCodecs codec} where the codec can access the record: in the
 * record's nest if its package is open, or else in a child of its class loader. The codec is
 * unloaded with the record's class.
 */
final class CodecDefiner {

  private CodecDefiner() {}

  /**
   * Returns the codec's class.
   *
   * @throws IllegalAccessException if the record's module does not allow it
   */
  static Class<?> define(Class<?> record, List<Part> parts) throws ReflectiveOperationException {
    Module library = CodecDefiner.class.getModule();
    Module module = record.getModule();
    if (module.isOpen(record.getPackageName(), library)) {
      library.addReads(module);
      byte[] code =
          RecordCodecs.write(record, parts, Type.getInternalName(record) + "$Codec", true);
      List<@Nullable Class<?>> innerCodecs =
          parts.stream()
              .<@Nullable Class<?>>map(part -> part.flat() == null ? null : part.flat().codec)
              .toList();
      return lookupIn(record)
          .defineHiddenClassWithClassData(code, innerCodecs, true, Lookup.ClassOption.NESTMATE)
          .lookupClass();
    }
    // The record's fields are hidden here, and an accessor might not return its field's value. Only
    // the compiler's own equals can show that a rebuilt record has the same fields.
    if (module.isExported(record.getPackageName())
        && Modifier.isPublic(record.getModifiers())
        && RecordCodecs.hasGeneratedEquals(record)) {
      return new ChildLoader(record)
          .define(RecordCodecs.write(record, parts, "RecordCodec", false));
    }
    throw new IllegalAccessException(record.getName());
  }

  /**
   * Returns a lookup that may add a hidden class to a record's nest. If the record is in another
   * module, an open package only lets this library define an ordinary class in it. So this defines
   * a tiny class there, and asks that class for its own, fully privileged lookup.
   */
  private static Lookup lookupIn(Class<?> record) throws ReflectiveOperationException {
    Lookup lookup = MethodHandles.privateLookupIn(record, MethodHandles.lookup());
    if (lookup.hasFullPrivilegeAccess()) {
      return lookup;
    }
    // The suffix keeps two copies of this library apart.
    String name =
        Type.getInternalName(record)
            + "$Lookup"
            + Long.toHexString(ThreadLocalRandom.current().nextLong());
    Method lookupMethod = lookup.defineClass(lookupSource(name)).getDeclaredMethod("lookup");
    lookupMethod.setAccessible(true);
    return MethodHandles.privateLookupIn(record, (Lookup) lookupMethod.invoke(null));
  }

  /** Writes a class with a single private method, which returns {@link MethodHandles#lookup}. */
  private static byte[] lookupSource(String name) {
    ClassFile file = new ClassFile(name, Object.class, List.of());
    String descriptor = MethodType.methodType(Lookup.class).descriptorString();
    Bytecode code = file.method(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, "lookup", descriptor);
    code.call(MethodHandles.class, "lookup");
    code.end(Opcodes.ARETURN);
    return file.toBytes();
  }

  /**
   * Resolves classes through a record's loader, because this library's loader may not see the
   * record.
   */
  private static final class ChildLoader extends ClassLoader {
    ChildLoader(Class<?> record) {
      super(record.getClassLoader());
    }

    Class<?> define(byte[] code) {
      return defineClass(null, code, 0, code.length);
    }
  }
}
