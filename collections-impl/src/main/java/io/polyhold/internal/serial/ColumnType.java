package io.polyhold.internal.serial;

import java.io.InvalidObjectException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;

/** What a column holds, with the letter that Java serialization has for a field of that type. */
enum ColumnType {
  BOOLEAN('Z', boolean.class, 1),
  BYTE('B', byte.class, Byte.BYTES),
  CHAR('C', char.class, Character.BYTES),
  SHORT('S', short.class, Short.BYTES),
  INT('I', int.class, Integer.BYTES),
  LONG('J', long.class, Long.BYTES),
  FLOAT('F', float.class, Float.BYTES),
  DOUBLE('D', double.class, Double.BYTES),
  REFERENCE('L', Object.class, 0);

  final char code;

  /** The number of bytes in a primitive. */
  final int width;

  private final Class<?> javaType;

  ColumnType(char code, Class<?> javaType, int width) {
    this.code = code;
    this.javaType = javaType;
    this.width = width;
  }

  static ColumnType of(Class<?> declared) {
    for (ColumnType type : values()) {
      if (type.javaType == declared) {
        return type;
      }
    }
    return REFERENCE;
  }

  static ColumnType withCode(int code) throws InvalidObjectException {
    for (ColumnType type : values()) {
      if (type.code == code) {
        return type;
      }
    }
    throw SerialForm.damaged("a component is of the unknown type " + code);
  }

  Object newColumn(int length) {
    return Array.newInstance(javaType, length);
  }

  /** Puts some of a column's primitives at the start of an array of bytes. */
  void encode(Object column, int from, int count, byte[] target) {
    ByteBuffer bytes = ByteBuffer.wrap(target);
    switch (this) {
      case BOOLEAN -> {
        for (int i = 0; i < count; i++) {
          target[i] = (byte) (((boolean[]) column)[from + i] ? 1 : 0);
        }
      }
      case BYTE -> bytes.put((byte[]) column, from, count);
      case CHAR -> bytes.asCharBuffer().put((char[]) column, from, count);
      case SHORT -> bytes.asShortBuffer().put((short[]) column, from, count);
      case INT -> bytes.asIntBuffer().put((int[]) column, from, count);
      case LONG -> bytes.asLongBuffer().put((long[]) column, from, count);
      case FLOAT -> bytes.asFloatBuffer().put((float[]) column, from, count);
      case DOUBLE -> bytes.asDoubleBuffer().put((double[]) column, from, count);
      case REFERENCE -> throw new AssertionError();
    }
  }

  /** Fills the start of a column with what {@link #encode} has made. */
  void decode(byte[] source, Object column, int count) {
    ByteBuffer bytes = ByteBuffer.wrap(source);
    switch (this) {
      case BOOLEAN -> {
        for (int i = 0; i < count; i++) {
          ((boolean[]) column)[i] = source[i] != 0;
        }
      }
      case BYTE -> bytes.get((byte[]) column, 0, count);
      case CHAR -> bytes.asCharBuffer().get((char[]) column, 0, count);
      case SHORT -> bytes.asShortBuffer().get((short[]) column, 0, count);
      case INT -> bytes.asIntBuffer().get((int[]) column, 0, count);
      case LONG -> bytes.asLongBuffer().get((long[]) column, 0, count);
      case FLOAT -> bytes.asFloatBuffer().get((float[]) column, 0, count);
      case DOUBLE -> bytes.asDoubleBuffer().get((double[]) column, 0, count);
      case REFERENCE -> throw new AssertionError();
    }
  }
}
