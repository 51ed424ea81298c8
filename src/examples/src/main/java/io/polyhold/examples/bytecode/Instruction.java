package io.polyhold.examples.bytecode;

/** One bytecode instruction. Sizes are in bytes. */
public sealed interface Instruction {
  /** Returns the size of this instruction with its operands. */
  int size();

  /** Returns the size of all the code in this instruction's method. */
  int methodSize();

  /** Returns the instruction's number in the JVM specification. */
  int opcode();

  /** Pushes a constant. */
  record Constant(int methodSize, int opcode, int size) implements Instruction {}

  /** Reads or writes a local variable. */
  record LocalAccess(int methodSize, int opcode, int size) implements Instruction {}

  /** Reads or writes a field. */
  record FieldAccess(int methodSize, int opcode) implements Instruction {
    @Override
    public int size() {
      return 3;
    }
  }

  /** Reads or writes an array's element, or reads its length. */
  record ArrayAccess(int methodSize, int opcode) implements Instruction {
    @Override
    public int size() {
      return 1;
    }
  }

  /** Computes, converts or compares numbers. */
  record Arithmetic(int methodSize, int opcode) implements Instruction {
    @Override
    public int size() {
      return 1;
    }
  }

  /** Rearranges the operand stack. */
  record StackMove(int methodSize, int opcode) implements Instruction {
    @Override
    public int size() {
      return 1;
    }
  }

  /** Jumps, branches or switches. */
  record Branch(int methodSize, int opcode, int size) implements Instruction {}

  /** Calls a method. */
  record Call(int methodSize, int opcode, int size) implements Instruction {}

  /** Creates, casts, tests or locks an object. */
  record ObjectOperation(int methodSize, int opcode, int size) implements Instruction {}

  /** Returns or throws. */
  record Exit(int methodSize, int opcode) implements Instruction {
    @Override
    public int size() {
      return 1;
    }
  }
}
