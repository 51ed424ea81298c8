package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object through its {@link StreamForm}. Its parts are the objects that it writes, and
 * they go around the stream, by index. This suits a class whose reading only stores them.
 */
final class Serialized extends Structure {
  static final Structure WHOLE = new Serialized(object -> true);

  /**
   * Whatever fails this is written as null. It belongs to a subclass, whose fields are set later.
   */
  private final Predicate<Object> isPart;

  Serialized(Predicate<Object> isPart) {
    this.isPart = isPart;
  }

  /** Returns the copy of an object whose JDK class has primitive state alone. */
  static Object copyOfPrimitives(Object original) {
    return checked(original, new StreamForm(original, object -> null).read(index -> null));
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    List<Object> parts = new ArrayList<>();
    var unused = write(original, parts);
    return parts.toArray();
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    if (Arrays.asList(copies).contains(null)) {
      // Reading would accept this, and leave the copy to fail later. The walker names the part.
      throw new IllegalArgumentException("A part has been omitted");
    }
    return checked(original, write(original, new ArrayList<>()).read(index -> copies[index]));
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }

  private StreamForm write(Object original, List<Object> parts) {
    return new StreamForm(
        original,
        object -> {
          Object part = object instanceof SerializedLambda form ? revive(form) : object;
          if (!isPart.test(part)) {
            return null;
          }
          parts.add(part);
          return parts.size() - 1;
        });
  }

  /** Returns a lambda like the one that a form stands for. */
  static Object revive(SerializedLambda form) {
    return revive(form, capturesOf(form).toArray());
  }

  /** Returns a lambda like the one that a form stands for, but which has captured other values. */
  static Object revive(SerializedLambda form, @Nullable Object[] captures) {
    Object[] indexes = IntStream.range(0, captures.length).boxed().toArray();
    return new StreamForm(form, object -> object instanceof Object[] ? indexes : object)
        .read(index -> captures[index]);
  }

  static List<@Nullable Object> capturesOf(SerializedLambda form) {
    return IntStream.range(0, form.getCapturedArgCount())
        .<@Nullable Object>mapToObj(form::getCapturedArg)
        .toList();
  }

  private static Object checked(Object original, Object copy) {
    if (copy == original || copy.getClass() != original.getClass()) {
      throw new Refusal(
          original.getClass(),
          "only serialization can reach its state, and that replaces it; register a copier, or share(...) it");
    }
    return copy;
  }
}
