package io.polyhold.examples.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** Reads the instructions of class files, as chapters 4 and 6 of the JVM specification lay out. */
public final class ClassFiles {
  private final ByteBuffer in;
  private final Consumer<? super Instruction> sink;

  /** The index in the constant pool of the name of the attribute that holds a method's code. */
  private int codeName;

  private ClassFiles(byte[] bytes, Consumer<? super Instruction> sink) {
    this.in = ByteBuffer.wrap(bytes);
    this.sink = sink;
  }

  /** Passes on each instruction of the running JDK's module java.base. */
  public static void readJavaBase(Consumer<? super Instruction> sink) throws IOException {
    try (ModuleReader module = ModuleFinder.ofSystem().find("java.base").orElseThrow().open()) {
      for (String name : module.list().filter(each -> each.endsWith(".class")).sorted().toList()) {
        try (InputStream file = module.open(name).orElseThrow()) {
          read(file.readAllBytes(), sink);
        }
      }
    }
  }

  static void read(byte[] classFile, Consumer<? super Instruction> sink) {
    new ClassFiles(classFile, sink).readClass();
  }

  private void readClass() {
    skip(8); // The magic number and the version.
    readConstantPool();
    skip(6); // The flags, the class and its superclass.
    skip(2 * in.getChar()); // The interfaces.
    readMembers(); // The fields.
    readMembers(); // The methods.
  }

  private void readConstantPool() {
    int count = in.getChar();
    for (int index = 1; index < count; index++) {
      switch (in.get()) {
        case 1 -> {
          byte[] text = new byte[in.getChar()];
          in.get(text);
          if (new String(text, StandardCharsets.ISO_8859_1).equals("Code")) {
            codeName = index;
          }
        }
        case 5, 6 -> { // A long or a double takes two indexes.
          skip(8);
          index++;
        }
        case 7, 8, 16, 19, 20 -> skip(2);
        case 15 -> skip(3);
        default -> skip(4);
      }
    }
  }

  private void readMembers() {
    for (int members = in.getChar(); members > 0; members--) {
      skip(6); // The flags, the name and the descriptor.
      for (int attributes = in.getChar(); attributes > 0; attributes--) {
        int name = in.getChar();
        int length = in.getInt();
        if (name == codeName) {
          readCode(in.slice(in.position() + 8, in.getInt(in.position() + 4)));
        }
        skip(length);
      }
    }
  }

  private void readCode(ByteBuffer code) {
    for (int at = 0; at < code.limit(); ) {
      Instruction instruction = decode(code, at);
      sink.accept(instruction);
      at += instruction.size();
    }
  }

  private static Instruction decode(ByteBuffer code, int at) {
    int method = code.limit();
    int op = Byte.toUnsignedInt(code.get(at));
    if (op == 0 || (op >= 87 && op <= 95)) {
      return new Instruction.StackMove(method, op);
    } else if (op <= 20) {
      return new Instruction.Constant(method, op, op <= 15 ? 1 : op == 16 || op == 18 ? 2 : 3);
    } else if (op <= 25 || (op >= 54 && op <= 58)) {
      return new Instruction.LocalAccess(method, op, 2);
    } else if (op <= 45 || (op >= 59 && op <= 78)) {
      return new Instruction.LocalAccess(method, op, 1);
    } else if (op <= 86) {
      return new Instruction.ArrayAccess(method, op);
    } else if (op <= 152 && op != 132) {
      return new Instruction.Arithmetic(method, op);
    }
    return switch (op) {
      case 132 -> new Instruction.LocalAccess(method, op, 3);
      case 196 -> new Instruction.LocalAccess(method, op, code.get(at + 1) == (byte) 132 ? 6 : 4);
      case 169 -> new Instruction.Branch(method, op, 2);
      case 170, 171 -> new Instruction.Branch(method, op, switchSize(code, at, op == 170));
      case 200, 201 -> new Instruction.Branch(method, op, 5);
      case 172, 173, 174, 175, 176, 177, 191 -> new Instruction.Exit(method, op);
      case 178, 179, 180, 181 -> new Instruction.FieldAccess(method, op);
      case 182, 183, 184 -> new Instruction.Call(method, op, 3);
      case 185, 186 -> new Instruction.Call(method, op, 5);
      case 190 -> new Instruction.ArrayAccess(method, op);
      case 194, 195 -> new Instruction.ObjectOperation(method, op, 1);
      case 188 -> new Instruction.ObjectOperation(method, op, 2);
      case 187, 189, 192, 193 -> new Instruction.ObjectOperation(method, op, 3);
      case 197 -> new Instruction.ObjectOperation(method, op, 4);
      default -> new Instruction.Branch(method, op, 3);
    };
  }

  /** A switch is padded to a multiple of four, and has a default target before its table. */
  private static int switchSize(ByteBuffer code, int at, boolean dense) {
    int table = ((at + 4) & ~3) + 4;
    int end =
        dense
            ? table + 8 + 4 * (code.getInt(table + 4) - code.getInt(table) + 1)
            : table + 4 + 8 * code.getInt(table);
    return end - at;
  }

  private void skip(int bytes) {
    in.position(in.position() + bytes);
  }
}
