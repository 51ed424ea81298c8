package io.polyhold.internal.bytecode;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ASM7;
import static org.objectweb.asm.Opcodes.ASM8;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.V11;

import io.polyhold.internal.bytecode.MethodFacts.Member;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Answers questions about the methods of one class by reading class files. It runs none of the
 * class's code and initializes no class. An instance serves one inquiry, on one thread.
 */
public final class ClassCode {
  /** How many methods are read for one answer, so that a call into a framework costs little. */
  private static final int MAX_METHODS = 64;

  static final int API = newestApi();

  private final Class<?> type;
  private final List<Field> fields;
  private final Predicate<Class<?>> isOpaque;

  /** The methods of each class that has been read, by name and descriptor. */
  private final Map<Class<?>, Map<String, MethodFacts>> methods = new HashMap<>();

  /** Begins an inquiry about some fields of a class, which reads no opaque class. */
  public ClassCode(Class<?> type, List<Field> fields, Predicate<Class<?>> isOpaque) {
    this.type = type;
    this.fields = fields;
    this.isOpaque = isOpaque;
  }

  /** Returns a call of an instance method on an object of exactly this class. */
  public Member call(String name, String descriptor) {
    return new Member(INVOKESPECIAL, Type.getInternalName(type), name, descriptor);
  }

  /** Returns whether a class has a class file with code. One made at run time may have none. */
  public boolean canRead(Class<?> owner) {
    return !methodsOf(owner).isEmpty();
  }

  /** Returns whether the code that a call runs is known, as an abstract method's is not. */
  public boolean hasBody(Member call) {
    return bodyOf(call) != null;
  }

  /** Returns the fields whose value a call may return unchanged, and null for any other result. */
  public Set<@Nullable Field> resultsOf(Member call) {
    Set<@Nullable Field> results = new LinkedHashSet<>();
    addResults(call, results, new HashSet<>());
    return results;
  }

  private void addResults(Member call, Set<@Nullable Field> results, Set<Member> seen) {
    MethodFacts body = seen.add(call) ? bodyOf(call) : null;
    if (body == null) {
      results.add(null);
      return;
    }
    for (Object result : body.results) {
      if (result instanceof Member method && !method.isField()) {
        addResults(method, results, seen);
      } else {
        results.add(result instanceof Member field ? fieldOf(field) : null);
      }
    }
  }

  /**
   * Returns the calls whose results the class and its superclasses store in a field, or hand to one
   * of their constructors that takes an {@code int}.
   */
  public Set<Member> inputsOf(Field field) {
    Set<Member> calls = new HashSet<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (MethodFacts method : methodsOf(owner).values()) {
        method.inputs.forEach(
            (target, inputs) -> {
              if (target.isField() ? field.equals(fieldOf(target)) : isInherited(target)) {
                calls.addAll(inputs);
              }
            });
      }
    }
    return calls;
  }

  /**
   * What some calls do, counting the calls that they make in turn.
   *
   * @param tests the fields that are tested, each with a value that the test tells from the rest
   * @param writes the fields that are set, each with its new value if that is a constant
   */
  public record Effects(
      Set<Member> calls,
      Set<Field> reads,
      Map<Field, @Nullable Integer> tests,
      Map<Field, @Nullable Integer> writes) {}

  public Effects effectsOf(Collection<Member> calls) {
    Effects effects =
        new Effects(new HashSet<>(calls), new HashSet<>(), new HashMap<>(), new HashMap<>());
    List<Member> queue = new ArrayList<>(calls);
    for (int i = 0; i < Math.min(queue.size(), MAX_METHODS); i++) {
      MethodFacts body = bodyOf(queue.get(i));
      if (body != null) {
        body.uses.stream()
            .filter(used -> !used.isField() && effects.calls.add(used))
            .forEachOrdered(queue::add);
        addFieldEffects(body, effects);
      }
    }
    return effects;
  }

  private void addFieldEffects(MethodFacts body, Effects effects) {
    Set<Member> members = new HashSet<>(body.uses);
    members.addAll(body.inputs.keySet());
    for (Member member : members) {
      Field field = fieldOf(member);
      if (field != null && body.uses.contains(member)) {
        effects.reads.add(field);
      }
      if (field != null && body.tests.containsKey(member) && !effects.tests.containsKey(field)) {
        effects.tests.put(field, body.tests.get(member));
      }
      if (field != null && body.inputs.containsKey(member)) {
        effects.writes.put(field, body.constants.get(member));
      }
    }
  }

  /** Returns the class that an instruction names, or null if it is absent. */
  public @Nullable Class<?> ownerOf(Member member) {
    try {
      return Class.forName(member.owner().replace('/', '.'), false, type.getClassLoader());
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }

  private boolean isInherited(Member member) {
    Class<?> owner = ownerOf(member);
    return owner != null && owner.isAssignableFrom(type);
  }

  private @Nullable Field fieldOf(Member member) {
    Class<?> owner = member.isField() ? ownerOf(member) : null;
    for (; owner != null; owner = owner.getSuperclass()) {
      for (Field field : fields) {
        if (field.getDeclaringClass() == owner
            && field.getName().equals(member.name())
            && field.getType().descriptorString().equals(member.descriptor())) {
          return field;
        }
      }
    }
    return null;
  }

  /** Takes a virtual call that an instance of the class could receive to be made on one. */
  private @Nullable MethodFacts bodyOf(Member call) {
    Class<?> owner = ownerOf(call);
    if (!call.isExact() && owner != null && !isOpaque.test(owner) && owner.isAssignableFrom(type)) {
      owner = type;
    }
    for (; owner != null; owner = owner.getSuperclass()) {
      MethodFacts body = methodsOf(owner).get(call.name() + call.descriptor());
      if (body != null) {
        return body;
      }
    }
    return null;
  }

  private Map<String, MethodFacts> methodsOf(Class<?> owner) {
    return isOpaque.test(owner) ? Map.of() : methods.computeIfAbsent(owner, ClassCode::read);
  }

  private static Map<String, MethodFacts> read(Class<?> owner) {
    Map<String, MethodFacts> found = new HashMap<>();
    boolean isRead =
        visitMethods(
            owner,
            (method, access) -> found.computeIfAbsent(method, key -> new MethodFacts(API, access)));
    return isRead ? found : Map.of();
  }

  /**
   * Shows each method that has code to the visitor, if any, that is chosen by the method's name and
   * descriptor and by its access flags. Returns whether the class file could be read.
   */
  static boolean visitMethods(
      Class<?> owner, BiFunction<String, Integer, @Nullable MethodVisitor> visitors) {
    byte[] bytes = HiddenClasses.read(owner);
    if (bytes == null) {
      return false;
    }
    ClassVisitor chooser =
        new ClassVisitor(API) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return (access & (ACC_ABSTRACT | ACC_NATIVE)) != 0
                ? null
                : visitors.apply(name + descriptor, access);
          }
        };
    try {
      readerOf(bytes).accept(chooser, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
      return true;
    } catch (RuntimeException unreadable) {
      return false;
    }
  }

  static ClassReader readerOf(byte[] classFile) {
    // ASM refuses a version newer than its own, though the instructions are still the same.
    classFile[7] = (byte) V11;
    return new ClassReader(classFile);
  }

  /** ASM refuses a visitor that is newer than itself, or older than the class that it reads. */
  private static int newestApi() {
    for (int api : new int[] {ASM9, ASM8}) {
      try {
        var unused = new ClassVisitor(api) {};
        return api;
      } catch (IllegalArgumentException tooNew) {
        // Try the version before.
      }
    }
    return ASM7;
  }
}
