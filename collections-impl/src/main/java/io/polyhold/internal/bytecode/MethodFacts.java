package io.polyhold.internal.bytecode;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_5;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * What one method does with its object's fields, as one pass over its bytecode shows.
 *
 * <p>The pass follows a value from a field, a call or a constant for as long as it is only moved:
 * through local variables, casts, boxing and forward jumps. It sees the top two places of the
 * stack, which is enough for {@code int h = hash; if (h == 0) ...; return h;} and its relatives.
 */
public final class MethodFacts extends MethodVisitor {
  /** A field or a method, as an instruction names it. */
  public record Member(int opcode, String owner, String name, String descriptor) {
    /** Returns whether a call runs the very method that it names, and no override. */
    public boolean isExact() {
      return opcode == INVOKESTATIC || opcode == INVOKESPECIAL;
    }

    boolean isField() {
      return !descriptor.startsWith("(");
    }
  }

  private enum Value {
    THIS,
    OTHER
  }

  private static final Set<Object> OTHER = Set.of(Value.OTHER);

  /** The keys of the top two places of the stack in {@link #values}. */
  private static final int TOP = -1;

  private static final int BELOW = -2;

  /** The fields that the method reads, and the methods that it calls or refers to. */
  final Set<Member> uses = new LinkedHashSet<>();

  /** What it may return. A {@link Member} here is a field or a method of its own object. */
  final Set<Object> results = new LinkedHashSet<>();

  /** The fields that it tests, each with a value that the test tells from the rest. */
  final Map<Member, @Nullable Integer> tests = new HashMap<>();

  /** The fields that it sets to a constant. */
  final Map<Member, Integer> constants = new HashMap<>();

  /** The fields that it sets and the constructors that it calls, with the calls that feed each. */
  final Map<Member, Set<Member>> inputs = new HashMap<>();

  /** What each local variable, and each of the two places of the stack, may hold. */
  private Map<Integer, Set<Object>> values = new HashMap<>();

  private final Map<Label, Map<Integer, Set<Object>>> valuesAtLabels = new HashMap<>();

  /** The calls whose {@code int} results have gone into the expression that is being evaluated. */
  private final Set<Member> pendingCalls = new HashSet<>();

  private final Map<Integer, Set<Member>> callsInLocals = new HashMap<>();

  MethodFacts(int api, int access) {
    super(api);
    if ((access & ACC_STATIC) == 0) {
      values.put(0, Set.of(Value.THIS));
    }
  }

  @Override
  public void visitVarInsn(int opcode, int local) {
    if (opcode <= ALOAD) {
      push(at(local));
      pendingCalls.addAll(callsInLocals.getOrDefault(local, Set.of()));
    } else {
      values.put(local, at(TOP));
      takePendingCalls(callsInLocals, local);
      pop();
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
    Member field = new Member(GETFIELD, owner, name, descriptor);
    if (opcode == GETFIELD) {
      uses.add(field);
      values.put(TOP, at(TOP).contains(Value.THIS) ? Set.of(field) : OTHER);
      return;
    } else if (opcode == PUTFIELD) {
      takePendingCalls(inputs, field);
      if (constantIn(TOP) != null) {
        constants.put(field, constantIn(TOP));
      }
    }
    forgetStack();
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (owner.equals("java/lang/Integer") && (name.equals("intValue") || name.equals("valueOf"))) {
      return;
    }
    Member method = new Member(opcode, owner, name, descriptor);
    uses.add(method);
    if (descriptor.endsWith(")I")) {
      pendingCalls.add(method);
    } else if (name.equals("<init>") && descriptor.matches(".*[(;A-Z]I.*")) {
      inputs.computeIfAbsent(method, unused -> new HashSet<>()).addAll(pendingCalls);
    }
    if (opcode != INVOKESTATIC && descriptor.startsWith("()") && at(TOP).contains(Value.THIS)) {
      values.put(TOP, Set.of(method));
    } else {
      forgetStack();
    }
  }

  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    for (Object argument : arguments) {
      if (argument instanceof Handle body && body.getTag() >= H_INVOKEVIRTUAL) {
        int opcode = body.getTag() == H_INVOKESTATIC ? INVOKESTATIC : INVOKEVIRTUAL;
        uses.add(new Member(opcode, body.getOwner(), body.getName(), body.getDesc()));
      }
    }
    forgetStack();
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode >= ICONST_M1 && opcode <= ICONST_5) {
      push(Set.of(opcode - ICONST_0));
    } else if (opcode == DUP) {
      push(at(TOP));
    } else if (opcode == ATHROW || (opcode >= IRETURN && opcode <= RETURN)) {
      if (opcode != ATHROW) {
        results.addAll(at(TOP));
      }
      values = new HashMap<>();
    } else if (opcode == MONITOREXIT) {
      pop();
    } else {
      forgetStack();
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    push(opcode == NEWARRAY ? OTHER : Set.of(operand));
  }

  @Override
  public void visitLdcInsn(Object constant) {
    push(constant instanceof Integer ? Set.of(constant) : OTHER);
  }

  @Override
  public void visitIincInsn(int local, int increment) {
    values.put(local, OTHER);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    switch (opcode) {
      case IFEQ, IFNE, IFGT, IFLE -> noteTest(TOP, 0);
      case IFLT, IFGE -> noteTest(TOP, -1);
      case IFNULL, IFNONNULL -> noteTest(TOP, null);
      case IF_ICMPEQ, IF_ICMPNE -> {
        int constant = constantIn(TOP) != null ? TOP : BELOW;
        if (constantIn(constant) != null) {
          noteTest(constant == TOP ? BELOW : TOP, constantIn(constant));
        }
      }
      default -> {}
    }
    if (opcode != GOTO) {
      pop();
    }
    merge(values, valuesAtLabels.computeIfAbsent(target, unused -> new HashMap<>()));
    if (opcode == GOTO) {
      values = new HashMap<>();
    }
  }

  @Override
  public void visitLabel(Label label) {
    merge(valuesAtLabels.getOrDefault(label, Map.of()), values);
  }

  private static void merge(Map<Integer, Set<Object>> from, Map<Integer, Set<Object>> into) {
    from.forEach(
        (place, more) -> {
          Set<Object> all = new HashSet<>(more);
          all.addAll(into.getOrDefault(place, Set.of()));
          into.put(place, all);
        });
  }

  private void noteTest(int place, @Nullable Integer value) {
    for (Object tested : at(place)) {
      if (tested instanceof Member field && !tests.containsKey(field)) {
        tests.put(field, value);
      }
    }
  }

  private <K> void takePendingCalls(Map<K, Set<Member>> calls, K target) {
    calls.computeIfAbsent(target, unused -> new HashSet<>()).addAll(pendingCalls);
    pendingCalls.clear();
  }

  private @Nullable Integer constantIn(int place) {
    return at(place).size() == 1 && at(place).iterator().next() instanceof Integer constant
        ? constant
        : null;
  }

  private Set<Object> at(int place) {
    return values.getOrDefault(place, OTHER);
  }

  private void push(Set<Object> value) {
    values.put(BELOW, at(TOP));
    values.put(TOP, value);
  }

  private void pop() {
    values.put(TOP, at(BELOW));
    values.put(BELOW, OTHER);
  }

  private void forgetStack() {
    values.put(TOP, OTHER);
    values.put(BELOW, OTHER);
  }
}
