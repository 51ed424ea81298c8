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
 * Copies a mutable collection of Eclipse Collections. That library has hundreds of such classes,
 * and {@link Externalizable} is the only public way to read and restore the contents of them all.
 *
 * <p>Nothing is really serialized. The original's {@code writeExternal} writes to a {@link
 * Recording}, and the objects that it writes are its parts. Once the parts have been copied, an
 * empty instance's {@code readExternal} reads the same data from a {@link Replay}, with the copies
 * in place of the parts. For example, a {@code FastList} writes its size and then each member, and
 * its copy reads that size and then each member's copy.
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

  /** The rule for all classes has no recording. */
  Externalized(@Nullable Recording recording) {
    this.recording = recording;
  }

  @Override
  public Structure forInstance(Object original, CopyContext context) {
    Recording unpruned = new Recording(original);
    return new Externalized(
        unpruned.objects.stream().anyMatch(context::omits)
            ? new Recording(withoutOmitted(original, unpruned, context))
            : unpruned);
  }

  /** Returns a shallow copy of a collection, without its omitted members. */
  private Object withoutOmitted(Object original, Recording unpruned, CopyContext context) {
    Externalizable shallowCopy = cast(begin(original, context));
    unpruned.replay(shallowCopy, unpruned.comparatorOrStrategy, unpruned.objects.toArray());
    if (shallowCopy instanceof Map<?, ?> map) {
      map.entrySet()
          .removeIf(entry -> context.omits(entry.getKey()) || context.omits(entry.getValue()));
    } else if (shallowCopy instanceof Collection<?> collection) {
      collection.removeIf(context::omits);
    } else {
      throw ForeignCollections.cannotLoseMembers(original);
    }
    return shallowCopy;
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
    Object comparatorOrStrategy = context.copyNow(written.comparatorOrStrategy);
    Externalizable copy = cast(begun);
    if (copy instanceof List || copies.length == 0) {
      written.replay(copy, comparatorOrStrategy, copies);
      return copy;
    }
    Runnable placement =
        () -> {
          written.replay(copy, comparatorOrStrategy, copies);
          Rehashing.checkSize(original, written.memberCount, EclipseCollections.sizeOf(copy));
        };
    context.place(original, placement);
    context.restoreLater(original, placement);
    return copy;
  }

  /** What a collection wrote: its primitive values as bytes, and its objects by reference. */
  static final class Recording extends DataOutputStream implements ObjectOutput {
    final List<@Nullable Object> objects = new ArrayList<>();

    /** The comparator or hashing strategy, if the collection wrote one before its other objects. */
    @Nullable Object comparatorOrStrategy;

    private final boolean isList;
    final int memberCount;
    private boolean replayed;

    Recording(Object collection) {
      super(new ByteArrayOutputStream());
      isList = collection instanceof List;
      memberCount = EclipseCollections.sizeOf(collection);
      try {
        ((Externalizable) collection).writeExternal(this);
      } catch (IOException failure) {
        throw Reflection.unchecked(collection, failure);
      }
    }

    @Override
    public void writeObject(@Nullable Object object) {
      if (!isList
          && comparatorOrStrategy == null
          && objects.isEmpty()
          && (object instanceof Comparator || object instanceof HashingStrategy)) {
        comparatorOrStrategy = object;
      } else {
        objects.add(object);
      }
    }

    void replay(
        Externalizable target,
        @Nullable Object newComparatorOrStrategy,
        @Nullable Object[] copies) {
      if (replayed) {
        var unused = EclipseCollections.call(target, "clear");
      }
      replayed = true;
      Iterator<@Nullable Object> next =
          Stream.concat(Stream.ofNullable(newComparatorOrStrategy), Arrays.stream(copies))
              .iterator();
      try {
        target.readExternal(new Replay(((ByteArrayOutputStream) out).toByteArray(), next));
      } catch (IOException | ClassNotFoundException failure) {
        throw Reflection.unchecked(target, failure);
      }
    }
  }

  private static final class Replay extends DataInputStream implements ObjectInput {
    private final Iterator<@Nullable Object> objects;

    Replay(byte[] primitives, Iterator<@Nullable Object> objects) {
      super(new ByteArrayInputStream(primitives));
      this.objects = objects;
    }

    @Override
    public @Nullable Object readObject() {
      return objects.next();
    }
  }
}
