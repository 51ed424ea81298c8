package io.polyhold.internal.classifier.loop;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.bytecode.HiddenClasses;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordCodecs;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.ConcurrentModificationException;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The code of every {@link ElementAccess}. In a copy of this class, the element class and the
 * record's {@linkplain RecordCodecs codec} are constants, so only one branch of each method is
 * compiled. Loaded in the ordinary way, it serves any segment. It must not have lambdas or nested
 * classes, because those would not be copied with it.
 */
final class AccessTemplate extends ElementAccess {
  /** The element class, or null if it may be any. */
  private static final @Nullable Class<?> TYPE = HiddenClasses.constant(MethodHandles.lookup(), 0);

  /** The class of the codec, or null unless the elements are in columns. */
  private static final @Nullable Class<?> CODEC = HiddenClasses.constant(MethodHandles.lookup(), 1);

  private static final Class<?> ARRAY_TYPE =
      requireNonNullElse(HiddenClasses.constant(MethodHandles.lookup(), 2), Object[].class);

  /** Whether slots may differ from indexes. */
  private static final boolean INDIRECT = HiddenClasses.constant(MethodHandles.lookup(), 3) != null;

  /**
   * Whether the array's type does not prove an element's exact class. If so, {@link #item} tests
   * the class for the JIT to learn it.
   */
  private static final boolean EXTENSIBLE =
      TYPE != null && (INDIRECT || !Modifier.isFinal(TYPE.getModifiers()));

  @Override
  Object dataOf(Storage storage) {
    if (TYPE == null) {
      return storage;
    }
    return CODEC == null ? ((ReferenceStorage) storage).items : ((ColumnStorage) storage).reader;
  }

  /**
   * Each cast tells the JIT an exact class, and the JIT hoists it out of the loop. The casts are
   * not written before the loop, because code that is compiled while the loop is running (on-stack
   * replacement) would not include them.
   */
  @Override
  Object get(SegmentContents segment, Storage storage, Object data, int index) {
    int slot = slotOf(segment, index);
    if (TYPE != null && CODEC == null) {
      return item(data, slot);
    }
    // Storing an element that columns cannot hold unpacks the segment, even in mid-loop.
    return CODEC != null && segment.storage == storage
        ? ((IntFunction<?>) CODEC.cast(data)).apply(slot)
        : segment.get(slot);
  }

  private static int slotOf(SegmentContents segment, int index) {
    return TYPE == null || INDIRECT ? segment.slotOf(index) : index;
  }

  @Override
  Object item(Object items, int slot) {
    Object item = array(items)[slot];
    if (EXTENSIBLE && item.getClass() != TYPE) {
      throw new ConcurrentModificationException();
    }
    return item;
  }

  @SuppressWarnings("unchecked") // A codec takes any Object.
  @Override
  boolean tryStore(
      SegmentContents segment, Storage storage, Object data, int index, @Nullable Object result) {
    if (result == null || result.getClass() != (TYPE == null ? segment.type : TYPE)) {
      return false;
    }
    int slot = slotOf(segment, index);
    if (TYPE != null && CODEC == null) {
      Object[] items = array(data);
      if (items[slot] != result) { // Skipping the store avoids the GC's write barrier.
        items[slot] = result;
      }
      return true;
    }
    if (CODEC == null || segment.storage != storage) {
      return segment.storage.trySet(slot, result);
    }
    try {
      ((ObjIntConsumer<Object>) CODEC.cast(data)).accept(result, slot);
      return true;
    } catch (Throwable refused) {
      return false;
    }
  }

  @Override
  void move(Storage storage, Object data, int from, int to) {
    if (TYPE == null) {
      storage.move(from, to);
    } else if (CODEC == null) {
      Object[] items = array(data);
      items[to] = items[from];
    } else {
      var unused = ((IntBinaryOperator) CODEC.cast(data)).applyAsInt(from, to);
    }
  }

  @Override
  Object[] array(Object items) {
    return (Object[]) ARRAY_TYPE.cast(items);
  }
}
