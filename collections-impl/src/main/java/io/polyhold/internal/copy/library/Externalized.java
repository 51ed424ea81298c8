package io.polyhold.internal.copy.library;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.copy.rule.CopyContext;
import io.polyhold.internal.copy.rule.Reflection;
import io.polyhold.internal.copy.rule.Rehashing;
import io.polyhold.internal.copy.rule.Structure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.collections.api.PrimitiveIterable;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.block.HashingStrategy;
import org.eclipse.collections.api.multimap.Multimap;
import org.jspecify.annotations.Nullable;

/**
 * A mutable collection of Eclipse Collections. Its hundreds of classes have one public way in
 * common to give up their contents and take them back, {@link Externalizable}. The objects that one
 * writes are its parts.
 */
final class Externalized extends Structure {
  static boolean isPossible(Class<?> type) {
    return Externalizable.class.isAssignableFrom(type)
        && Stream.of(RichIterable.class, PrimitiveIterable.class, Multimap.class)
            .anyMatch(kind -> kind.isAssignableFrom(type))
        && Modifier.isPublic(type.getModifiers())
        && Arrays.stream(type.getConstructors())
            .anyMatch(constructor -> constructor.getParameterCount() == 0);
  }

  private final @Nullable Recording recording;

  Externalized() {
    this(null);
  }

  private Externalized(@Nullable Recording recording) {
    this.recording = recording;
  }

  @Override
  public Structure forInstance(Object original, CopyContext context) {
    Recording whole = new Recording(original);
    return new Externalized(
        whole.objects.stream().anyMatch(context::omits)
            ? new Recording(pruned(original, whole, context))
            : whole);
  }

  /** Returns a shallow twin of a collection, less its omitted members. */
  private Object pruned(Object original, Recording whole, CopyContext context) {
    Externalizable twin = cast(begin(original, context));
    whole.replay(twin, whole.order, whole.objects.toArray());
    if (twin instanceof Map<?, ?> map) {
      map.entrySet()
          .removeIf(entry -> context.omits(entry.getKey()) || context.omits(entry.getValue()));
    } else if (twin instanceof Collection<?> collection) {
      collection.removeIf(context::omits);
    } else {
      throw ForeignCollections.cannotLoseMembers(original);
    }
    return twin;
  }

  @Override
  public Object begin(Object original, CopyContext context) {
    try {
      return original.getClass().getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw Reflection.unchecked(original, failure);
    }
  }

  @Override
  public @Nullable Object[] partsOf(Object original) {
    return (recording == null ? new Recording(original) : recording).objects.toArray();
  }

  @Override
  public Object finish(
      Object original, @Nullable Object begun, @Nullable Object[] copies, CopyContext context) {
    Recording written = requireNonNull(recording);
    Object order = context.copyNow(written.order);
    Externalizable copy = cast(begun);
    if (copy instanceof List || copies.length == 0) {
      written.replay(copy, order, copies);
      return copy;
    }
    Runnable placement =
        () -> {
          written.replay(copy, order, copies);
          Rehashing.checkSize(original, written.members, EclipseCollections.sizeOf(copy));
        };
    context.place(original, placement);
    context.restoreLater(original, placement);
    return copy;
  }

  /** What a collection wrote: its numbers as bytes, and its objects as they are. */
  private static final class Recording extends DataOutputStream implements ObjectOutput {
    final List<@Nullable Object> objects = new ArrayList<>();

    /** A comparator or hashing strategy, which comes first. */
    @Nullable Object order;

    private final boolean isList;
    final int members;
    private boolean replayed;

    Recording(Object collection) {
      super(new ByteArrayOutputStream());
      isList = collection instanceof List;
      members = EclipseCollections.sizeOf(collection);
      try {
        ((Externalizable) collection).writeExternal(this);
      } catch (IOException failure) {
        throw Reflection.unchecked(collection, failure);
      }
    }

    @Override
    public void writeObject(@Nullable Object object) {
      if (!isList
          && order == null
          && objects.isEmpty()
          && (object instanceof Comparator || object instanceof HashingStrategy)) {
        order = object;
      } else {
        objects.add(object);
      }
    }

    void replay(Externalizable target, @Nullable Object newOrder, @Nullable Object[] copies) {
      if (replayed) {
        var unused = EclipseCollections.call(target, "clear");
      }
      replayed = true;
      Iterator<@Nullable Object> next =
          Stream.concat(Stream.ofNullable(newOrder), Arrays.stream(copies)).iterator();
      try {
        target.readExternal(new Replay(((ByteArrayOutputStream) out).toByteArray(), next));
      } catch (IOException | ClassNotFoundException failure) {
        throw Reflection.unchecked(target, failure);
      }
    }
  }

  private static final class Replay extends DataInputStream implements ObjectInput {
    private final Iterator<@Nullable Object> objects;

    Replay(byte[] numbers, Iterator<@Nullable Object> objects) {
      super(new ByteArrayInputStream(numbers));
      this.objects = objects;
    }

    @Override
    public @Nullable Object readObject() {
      return objects.next();
    }
  }
}
