package io.polyhold.internal.copy.rule;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The serialized form of one object. For some JDK classes, serialization is the only public way to
 * reach their state. The caller keeps the objects that the root refers to out of the stream, by
 * giving a replacement for each.
 */
public final class StreamForm {
  private final Class<?> type;

  /** The objects that were written or replaced. The first is the root, or its stand-in. */
  private final List<Object> shown = new ArrayList<>();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);

  /** The classes that were written, by name, so that reading needs no class loader. */
  private final Map<String, Class<?>> classes = new HashMap<>();

  /** Writes {@code root}, with the result of {@code replacement} in place of every other object. */
  public StreamForm(Object root, Function<Object, @Nullable Object> replacement) {
    type = root.getClass();
    try (ObjectOutputStream out = new Out(replacement)) {
      out.writeObject(root);
    } catch (IOException | RuntimeException failure) {
      throw refusal(failure);
    }
  }

  /** Returns what is written in a root's place, such as a {@code SerializedLambda}. */
  public static Object standInOf(Object root) {
    return new StreamForm(root, object -> null).shown.get(0);
  }

  /** Returns the first object that a root writes, or its stand-in if it has one, or null. */
  public static @Nullable Object firstPartOf(Object root) {
    return new StreamForm(root, object -> null).shown.stream().skip(1).findFirst().orElse(null);
  }

  /**
   * Returns a replacement that stands for an index. It is a new object, since a stream would take a
   * cached {@code Integer} for the same one among the root's own values.
   */
  public static Object placeholder(int index) {
    return new int[] {index};
  }

  /** Reads a new object, with the result of {@code resolution} for each {@link #placeholder}. */
  public Object read(IntFunction<@Nullable Object> resolution) {
    try (ObjectInputStream in = new In(resolution)) {
      return in.readObject();
    } catch (InvalidClassException filtered) {
      throw new Refusal(
          type,
          "its state cannot be read back; let the JVM's serial filter accept this class",
          filtered);
    } catch (IOException | ClassNotFoundException | RuntimeException failure) {
      throw refusal(failure);
    }
  }

  private Refusal refusal(Exception failure) {
    return new Refusal(
        type,
        "only serialization can reach its state, and that failed; register a copier, or share(...) it",
        failure);
  }

  private final class Out extends ObjectOutputStream {
    private final Function<Object, @Nullable Object> replacement;

    Out(Function<Object, @Nullable Object> replacement) throws IOException {
      super(bytes);
      this.replacement = replacement;
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
      shown.add(object);
      return shown.size() == 1 ? object : replacement.apply(object);
    }

    @Override
    protected void annotateClass(Class<?> written) {
      classes.put(written.getName(), written);
    }
  }

  private final class In extends ObjectInputStream {
    private final IntFunction<@Nullable Object> resolution;

    In(IntFunction<@Nullable Object> resolution) throws IOException {
      super(new ByteArrayInputStream(bytes.toByteArray()));
      this.resolution = resolution;
      enableResolveObject(true);
    }

    @Override
    protected @Nullable Object resolveObject(Object object) {
      return object instanceof int[] index ? resolution.apply(index[0]) : object;
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass written) {
      return requireNonNull(classes.get(written.getName()));
    }
  }
}
