package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.StreamForm;
import io.polyhold.internal.copy.rule.Structure;
import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies an object by serializing it to a {@link StreamForm} and reading it back.
 *
 * <p>The objects that it writes are its parts, and they never enter the stream. Each part is
 * written as its index, and on reading the index is replaced by the part's copy. For example, a
 * checked list is written with indexes in place of its backing list and its element type, and is
 * read back around the backing list's copy. The copy of a part may still be incomplete then, so
 * this suits only a class whose deserialization does no more than store its parts.
 */
final class Serialized extends Structure {
  static final Serialized ALL_AS_PARTS = new Serialized(object -> true);

  /**
   * Tells which of the written objects are parts. Any other object is written as null: it belongs
   * to a user's subclass, whose fields are set later.
   */
  private final Predicate<Object> isPart;

  Serialized(Predicate<Object> isPart) {
    this.isPart = isPart;
  }

  /**
   * Returns the copy of an object whose JDK class has only primitive state, such as a {@code
   * Random}.
   */
  static Object copyOfPrimitives(Object original) {
    return requireNewInstance(
        original, new StreamForm(original, object -> null).read(index -> null));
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
      // Deserialization would accept the null, and the copy would fail only when it is used. The
      // caller turns this exception into a refusal that names the omitted part.
      throw new IllegalArgumentException("A part has been omitted");
    }
    return requireNewInstance(
        original, write(original, new ArrayList<>()).read(index -> copies[index]));
  }

  @Override
  public String nameOf(Object original, int part) {
    return "";
  }

  private StreamForm write(Object original, List<Object> parts) {
    return new StreamForm(
        original,
        object -> {
          Object part = isStandIn(object) ? restore(object) : object;
          if (!isPart.test(part)) {
            return null;
          }
          parts.add(part);
          return StreamForm.placeholder(parts.size() - 1);
        });
  }

  /**
   * Returns whether serialization has put an object in the place of a lambda, a date or an
   * immutable collection. None of those can change, so an equal one will do for the part itself.
   */
  private static boolean isStandIn(Object shown) {
    Class<?> type = shown.getClass();
    return shown instanceof SerializedLambda
        || (Immutables.isJdk(type) && type.getName().endsWith("Ser"));
  }

  /** Returns an object like the one behind a stand-in, with the very same parts. */
  private static Object restore(Object standIn) {
    List<Object> parts = new ArrayList<>();
    return ALL_AS_PARTS.write(standIn, parts).read(parts::get);
  }

  /**
   * Returns a new lambda from its serialized form, with {@code captures} as its captured values.
   */
  static Object deserializeLambda(SerializedLambda form, @Nullable Object[] captures) {
    Object[] indexes =
        IntStream.range(0, captures.length).mapToObj(StreamForm::placeholder).toArray();
    return new StreamForm(form, object -> object instanceof Object[] ? indexes : object)
        .read(index -> captures[index]);
  }

  static List<@Nullable Object> capturesOf(SerializedLambda form) {
    return IntStream.range(0, form.getCapturedArgCount())
        .<@Nullable Object>mapToObj(form::getCapturedArg)
        .toList();
  }

  private static Object requireNewInstance(Object original, Object copy) {
    if (copy == original || copy.getClass() != original.getClass()) {
      throw new Refusal(
          original.getClass(),
          "only serialization can reach its state, and that replaces it; register a copier, or share(...) it");
    }
    return copy;
  }
}
