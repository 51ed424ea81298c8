package io.polyhold.internal.classifier.loop;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IRETURN;

import io.polyhold.internal.bytecode.Bytecode;
import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.bytecode.ClassFile;
import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.storage.RecordLayout;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the {@link CodecChain} of some layouts. Its class data are the records' classes, and then
 * the codecs' classes.
 */
final class CodecChainWriter implements LoopFactory<CodecChain> {
  private final List<RecordLayout> layouts;

  CodecChainWriter(List<RecordLayout> layouts) {
    this.layouts = layouts;
  }

  @Override
  public @Nullable CodecChain define(SegmentAccess unused) {
    ClassFile file = ClassFile.extending(CodecChain.class, "Generated");
    file.inheritConstructor();
    file.preloadClassData(2 * layouts.size());
    writeRead(file.override(Bytecode.methodOf(CodecChain.class, "read")));
    writeWrite(file.override(Bytecode.methodOf(CodecChain.class, "write")));
    Class<?>[] classes =
        Stream.concat(
                layouts.stream().map(layout -> layout.record),
                layouts.stream().map(layout -> layout.codec))
            .toArray(Class<?>[]::new);
    return (CodecChain)
        HiddenClasses.create(MethodHandles.lookup(), file.toBytes(), (Object[]) classes);
  }

  private void writeRead(Bytecode code) {
    Local codec = code.declare(Object.class);
    Local slot = code.declare(int.class);
    code.testClasses(
        codec,
        layouts.size(),
        layouts.size(),
        index -> {
          code.load(codec, slot);
          code.call(IntFunction.class, "apply");
          code.visitInsn(ARETURN);
        });
    code.visitInsn(ACONST_NULL);
    code.end(ARETURN);
  }

  /** Tests the record's class, which the processor knows long before it has found the codec. */
  private void writeWrite(Bytecode code) {
    Local codec = code.declare(Object.class);
    Local slot = code.declare(int.class);
    Local record = code.declare(Object.class);
    code.testClasses(
        record,
        0,
        layouts.size(),
        index -> {
          code.castToClassData(layouts.size() + index, () -> code.load(codec));
          code.load(record, slot);
          code.call(ObjIntConsumer.class, "accept");
          code.visitInsn(ICONST_1);
          code.visitInsn(IRETURN);
        });
    code.visitInsn(ICONST_0);
    code.end(IRETURN);
  }
}
