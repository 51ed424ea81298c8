package io.polyhold.classifier;

import io.polyhold.api.Flat;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;

/** Records of every shape that columns must cope with, and a few other objects. */
final class Samples {
  private static final float[] FLOATS = {
    0, -0f, 1.5f, Float.NaN, Float.intBitsToFloat(0x7fc00123), Float.MIN_VALUE
  };
  private static final double[] DOUBLES = {
    0, -0.0, 2.5, Double.longBitsToDouble(0x7ff8000000000456L), Double.NEGATIVE_INFINITY
  };

  record Primitives(boolean z, byte b, char c, short s, int i, long j, float f, double d) {}

  record Named(String name, int[] data, Object any) {}

  record Nested(int id, Named inner, Empty empty) {}

  record Generic<T extends Comparable<T>>(T value, List<T> more) {}

  private record Hidden(long secret) {}

  record Empty() {}

  record Varargs(int id, String... names) {}

  record Wide(
      int a,
      long b,
      String c,
      double d,
      int e,
      int f,
      Object g,
      float h,
      int i,
      int j,
      int k,
      byte l,
      String m,
      int n) {}

  record Validated(int positive) {
    Validated {
      if (positive <= 0) {
        throw new IllegalArgumentException("Not positive: " + positive);
      }
    }
  }

  /** Its constructor alters only the rare values above 990, and would alter them again. */
  record Altering(int value) {
    Altering {
      value = value > 990 ? value + 1 : value;
    }
  }

  /** Its constructor rejects what it made of a value above 990. */
  record Throwing(int value) {
    Throwing {
      if (value < 0) {
        throw new AssertionError(value);
      }
      value = value > 990 ? -value : value;
    }
  }

  record Masked(int value) {
    @Override
    public int value() {
      return Math.min(value, 990);
    }
  }

  record Defensive(List<String> names) {
    Defensive {
      names = new ArrayList<>(names);
    }
  }

  @Flat
  record Vec(float x, double y) {}

  @Flat
  record Tagged<T>(T tag, Vec at) {}

  record Ball(int id, Tagged<String> at, Vec speed, Empty byReference, @Flat Empty flat) {}

  /** Rarely, its component is null. */
  record Pin(@Flat Named where) {}

  record Fragile(@Flat Altering altering, @Flat Throwing throwing, @Flat Masked masked) {}

  /** Its constructor keeps one rare vector as a constant, which a copy of that would not be. */
  record Interning(Vec at) {
    static final Vec RARE = new Vec(7, 7);

    Interning {
      at = at.equals(RARE) ? RARE : at;
    }
  }

  @Flat
  record Link(int id, Link next) {}

  private Samples() {}

  static Object random(Random random) {
    int n = random.nextInt(1_000);
    String name = n % 3 == 0 ? null : "name " + n;
    Vec vec = new Vec(FLOATS[n % FLOATS.length], DOUBLES[n % DOUBLES.length]);
    return switch (random.nextInt(20)) {
      case 0 ->
          new Primitives(
              n % 2 == 0,
              (byte) n,
              (char) -n,
              (short) (n * 77),
              random.nextInt(),
              random.nextLong(),
              FLOATS[n % FLOATS.length],
              DOUBLES[n % DOUBLES.length]);
      case 1 -> new Named(name, n % 2 == 0 ? null : new int[] {n}, n % 5 == 0 ? null : (Object) n);
      case 2 -> new Nested(n, name == null ? null : new Named(name, null, null), new Empty());
      case 3 -> n % 2 == 0 ? new Generic<>(n, List.of(n)) : new Generic<>(name, null);
      case 4 -> new Hidden(n);
      case 5 -> new Empty();
      case 6 -> new Varargs(n, name, "last");
      case 7 -> new Wide(n, -n, name, n / 7.0, 5, 6, name, n / 3f, 9, 10, n * n, (byte) n, "m", ~n);
      case 8 -> new Validated(n + 1);
      case 9 -> new Altering(n);
      case 10 -> new Throwing(n);
      case 11 -> new Masked(n);
      case 12 -> new Defensive(List.of("name " + n));
      case 13 -> "text " + n;
      case 14 -> new Ball(n, new Tagged<>(name, vec), new Vec(n, -n), new Empty(), new Empty());
      case 15 -> new Pin(n > 990 ? null : new Named(name, new int[0], n));
      case 16 ->
          new Fragile(new Altering(n), new Throwing(999 - n), new Masked(random.nextInt(1_000)));
      case 17 -> new Interning(n > 990 ? Interning.RARE : vec);
      case 18 -> new Tagged<>(new Link(n, n % 2 == 0 ? null : new Link(0, null)), vec);
      default -> n;
    };
  }

  /** Returns what must survive: the class, and each component's bits, parts or identity. */
  static List<Object> fingerprint(Object element) {
    List<Object> parts = new ArrayList<>(List.of(element.getClass()));
    if (!element.getClass().isRecord()) {
      parts.add(System.identityHashCode(element));
      return parts;
    }
    for (Field field : element.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        parts.add(fingerprint(field, element));
      }
    }
    return parts;
  }

  private static Object fingerprint(Field field, Object element) {
    try {
      field.setAccessible(true);
      Class<?> type = field.getType();
      if (type == float.class) {
        return Float.floatToRawIntBits(field.getFloat(element));
      } else if (type == double.class) {
        return Double.doubleToRawLongBits(field.getDouble(element));
      }
      if (isFlat(field) && field.get(element) != null) {
        return fingerprint(field.get(element));
      }
      return type.isPrimitive() ? field.get(element) : System.identityHashCode(field.get(element));
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static boolean isFlat(Field field) {
    return field.getType().isAnnotationPresent(Flat.class)
        || Arrays.stream(field.getDeclaringClass().getRecordComponents())
            .anyMatch(
                each ->
                    each.getName().equals(field.getName()) && each.isAnnotationPresent(Flat.class));
  }

  static List<Object> fingerprints(Collection<?> elements) {
    return elements.stream().<Object>map(Samples::fingerprint).toList();
  }
}
