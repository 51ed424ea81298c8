package io.polyhold.internal.classifier.storage;

import io.polyhold.internal.copy.PlainData;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;

/** Stores records by value, with one array, or <i>column</i>, per component. */
public final class ColumnStorage extends Storage {
  public final RecordLayout layout;
  private final Object[] columns;

  // These three fields hold the same codec, typed as three of its interfaces. See RecordCodecs.
  public final IntFunction<Object> reader;
  private final ObjIntConsumer<Object> writer;
  private final IntBinaryOperator mover;

  @SuppressWarnings("unchecked") // A codec implements these interfaces for any Object.
  private ColumnStorage(RecordLayout layout, Object[] columns, int capacity) {
    super(capacity);
    this.layout = layout;
    this.columns = columns;
    Object codec = layout.newCodec(columns, 0);
    reader = (IntFunction<Object>) codec;
    writer = (ObjIntConsumer<Object>) codec;
    mover = (IntBinaryOperator) codec;
  }

  public static ColumnStorage of(RecordLayout layout, int capacity) {
    return new ColumnStorage(layout, layout.newColumns(capacity), capacity);
  }

  /** Returns the array of a column, without copying it. */
  public Object column(int index) {
    return columns[index];
  }

  @Override
  public Object get(int index) {
    return reader.apply(index);
  }

  @Override
  public boolean trySet(int index, Object element) {
    try {
      writer.accept(element, index);
      return true;
    } catch (VirtualMachineError noFaultOfTheRecord) {
      throw noFaultOfTheRecord;
    } catch (Throwable refused) {
      return false;
    }
  }

  /** Returns why columns cannot hold an element that {@link #trySet} has refused. */
  @SuppressWarnings("unchecked") // A codec implements this interface for any Object.
  public String objectionTo(Object element) {
    try {
      var unused = ((Function<Object, Object>) reader).apply(element);
      return "its constructor does not give the same answer each time";
    } catch (ArrayStoreException fromTheCodec) {
      return String.valueOf(fromTheCodec.getMessage());
    } catch (VirtualMachineError noFaultOfTheRecord) {
      throw noFaultOfTheRecord;
    } catch (Throwable thrown) {
      return "rebuilding it threw a %s: let its constructor accept the values that it has made"
          .formatted(thrown.getClass().getName());
    }
  }

  @Override
  public void move(int from, int to) {
    var unused = mover.applyAsInt(from, to);
  }

  @Override
  public void copy(int from, Storage target, int to, int count) {
    Object[] targets = ((ColumnStorage) target).columns;
    for (int i = 0; i < columns.length; i++) {
      System.arraycopy(columns[i], from, targets[i], to, count);
    }
  }

  @Override
  public void clear(int from, int to) {
    for (int column : layout.referenceColumns) {
      Arrays.fill((Object[]) columns[column], from, to, null);
    }
  }

  @Override
  public ColumnStorage resized(int newCapacity) {
    Object[] copies = new Object[columns.length];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = copyOf(columns[i], newCapacity);
    }
    return new ColumnStorage(layout, copies, newCapacity);
  }

  /**
   * Copies a column. The common array types use {@code Arrays.copyOf}, for which the JIT does not
   * zero the slots that it is about to overwrite.
   */
  private static Object copyOf(Object column, int length) {
    if (column instanceof int[] ints) {
      return Arrays.copyOf(ints, length);
    } else if (column instanceof long[] longs) {
      return Arrays.copyOf(longs, length);
    } else if (column instanceof float[] floats) {
      return Arrays.copyOf(floats, length);
    } else if (column instanceof double[] doubles) {
      return Arrays.copyOf(doubles, length);
    } else if (column instanceof Object[] references) {
      return Arrays.copyOf(references, length);
    }
    Object copy = Array.newInstance(column.getClass().getComponentType(), length);
    System.arraycopy(column, 0, copy, 0, Math.min(length, Array.getLength(column)));
    return copy;
  }

  @Override
  public ColumnStorage blank(int newCapacity) {
    return of(layout, newCapacity);
  }

  @Override
  public void readInto(Object[] target, int offset, int count) {
    for (int i = 0; i < count; i++) {
      target[offset + i] = get(i);
    }
  }

  /**
   * Returns whether the first {@code count} elements refer only to instances of accepted classes.
   */
  public boolean refersOnlyTo(Predicate<Class<?>> accepted, int count) {
    for (int index : layout.referenceColumns) {
      Object[] column = (Object[]) columns[index];
      Class<?> declared = column.getClass().getComponentType();
      if (PlainData.isExact(declared) && accepted.test(declared)) {
        continue;
      }
      Class<?> lastChecked = null;
      for (int i = 0; i < count; i++) {
        if (column[i] != null && column[i].getClass() != lastChecked) {
          lastChecked = column[i].getClass();
          if (!accepted.test(lastChecked)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
