import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A step of the build, which spares programs the opening of Eclipse Collections' jar.
 *
 * <p>Each {@code asRich()} narrows its result, so javac adds a bridge method that returns, say, a
 * {@code MutableList} as a {@code MutableCollection}. To verify that, the JVM loads the interface,
 * and since its jar is signed, that takes several times as long as loading a whole container. If
 * the bridge casts its result first, there is nothing to verify. Java source cannot say so.
 */
public final class CastEclipseResults extends ClassVisitor {
  private boolean changed;

  private CastEclipseResults(ClassVisitor out) {
    super(Opcodes.ASM9, out);
  }

  /** Rewrites the class files in a directory. A second run changes nothing. */
  public static void main(String[] arguments) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of(arguments[0]))) {
      files = all.filter(file -> file.toString().endsWith(".class")).toList();
    }
    for (Path file : files) {
      ClassReader in = new ClassReader(Files.readAllBytes(file));
      ClassWriter out = new ClassWriter(in, 0);
      CastEclipseResults casts = new CastEclipseResults(out);
      in.accept(casts, 0);
      if (casts.changed) {
        Files.write(file, out.toByteArray());
      }
    }
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    if ((access & Opcodes.ACC_BRIDGE) == 0 || !descriptor.contains(")Lorg/eclipse/")) {
      return out;
    }
    String result = Type.getReturnType(descriptor).getInternalName();
    return new MethodVisitor(api, out) {
      private boolean hasCast;

      @Override
      public void visitTypeInsn(int opcode, String type) {
        hasCast |= type.equals(result);
        super.visitTypeInsn(opcode, type);
      }

      @Override
      public void visitInsn(int opcode) {
        if (opcode == Opcodes.ARETURN && !hasCast) {
          super.visitTypeInsn(Opcodes.CHECKCAST, result);
          changed = true;
        }
        super.visitInsn(opcode);
      }
    };
  }
}
