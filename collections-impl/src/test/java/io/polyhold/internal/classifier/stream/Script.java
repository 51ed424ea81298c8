package io.polyhold.internal.classifier.stream;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Calls any method of any stream, with arguments that it makes up from a seed. Two scripts with the
 * same seed do the same, and each keeps a trace of the calls to its functions.
 */
final class Script {
  static final List<Class<?>> KINDS =
      List.of(Stream.class, IntStream.class, LongStream.class, DoubleStream.class);

  static final class Planned extends RuntimeException {}

  private final Random random;

  /** Whether functions may return null or NaN, throw, and depend on the order of their calls. */
  private final boolean wild;

  /** A hash of each call and its arguments, in order. It means nothing after a parallel run. */
  long trace;

  /** Whether the first call to any function came from a fused loop. */
  volatile boolean ranFused;

  Script(long seed, boolean wild) {
    this.random = new Random(seed);
    this.wild = wild;
  }

  static List<Method> methodsOf(Class<?> kind) {
    return Arrays.stream(kind.getMethods())
        .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
        .sorted(Comparator.comparing(Method::toString))
        .toList();
  }

  static Class<?> kindOf(Object stream) {
    return KINDS.stream().filter(kind -> kind.isInstance(stream)).findAny().orElseThrow();
  }

  static boolean isIntermediate(Method method) {
    return BaseStream.class.isAssignableFrom(method.getReturnType());
  }

  /**
   * Runs a call, and returns its result in a form that can be compared, or its exception's class.
   */
  static Object outcome(Supplier<Object> call) {
    try {
      return comparable(call.get());
    } catch (Planned
        | NullPointerException
        | IllegalStateException
        | IllegalArgumentException
        | ClassCastException failure) {
      return failure.getClass();
    }
  }

  private static Object comparable(Object result) {
    List<Object> values = new ArrayList<>();
    if (result instanceof BaseStream<?, ?> stream) {
      stream.iterator().forEachRemaining(values::add);
    } else if (result instanceof Iterator<?> iterator) {
      iterator.forEachRemaining(values::add);
    } else if (result instanceof Spliterator<?> spliterator) {
      values.add(spliterator.getExactSizeIfKnown());
      values.add(spliterator.hasCharacteristics(Spliterator.ORDERED));
      values.add(spliterator.tryAdvance(values::add));
      spliterator.forEachRemaining(values::add);
      values.add(spliterator.tryAdvance(values::add));
    } else if (result instanceof java.util.DoubleSummaryStatistics all) {
      return List.of(all.getCount(), all.getSum(), all.getMin(), all.getMax());
    } else {
      // A double's text tells it from every other.
      return Arrays.deepToString(new Object[] {result});
    }
    return values.hashCode() + " of " + values.size();
  }

  Object[] argumentsFor(Method method) {
    Class<?>[] types = method.getParameterTypes();
    Object[] arguments = new Object[types.length];
    Arrays.setAll(arguments, i -> argument(method, i, types[i]));
    return arguments;
  }

  static Object call(Object stream, Method method, Object... arguments) {
    try {
      return method.invoke(stream, arguments);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    } catch (IllegalAccessException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  private Object argument(Method method, int position, Class<?> type) {
    String name = method.getName();
    if (name.equals("limit") || name.equals("skip")) {
      return List.of(0L, 1L, 7L, 10_003L, 15_000L, Long.MAX_VALUE).get(random.nextInt(6));
    } else if (type.isPrimitive() || type == Object.class) {
      return 0;
    } else if (type == Collector.class) {
      return collector();
    } else if (type == Comparator.class) {
      return Comparator.comparingInt(value -> Objects.hashCode(value) % 100);
    } else if (name.equals("toArray")) {
      return (IntFunction<Object[]>) Object[]::new;
    } else if (name.equals("gather")) {
      return windows();
    }
    int salt = random.nextInt();
    int rarity = name.endsWith("While") || name.endsWith("Match") ? 12_000 : 2 + random.nextInt(4);
    boolean rarelyTrue = name.equals("anyMatch") || name.equals("noneMatch");
    boolean[] called = {false};
    return Proxy.newProxyInstance(
        Script.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, function, arguments) -> {
          if (!called[0]) {
            called[0] = true;
            ranFused |= isInFusedLoop();
          }
          if (name.equals("collect")) {
            return collect(position, arguments);
          }
          int hash = mix(salt + Objects.hashCode(arguments == null ? null : arguments[0]));
          trace = 31 * trace + hash;
          if (wild && hash % 200_000 == 1) {
            throw new Planned();
          }
          Class<?> returned = function.getReturnType();
          if (returned == boolean.class) {
            return (hash % rarity == 0) == rarelyTrue;
          } else if (name.equals("reduce")) {
            return reduce(returned, arguments[0], arguments[1]);
          } else if (name.startsWith("flatMap")) {
            return few(method.getReturnType(), hash);
          } else if (name.startsWith("mapMulti")) {
            few(method.getReturnType(), hash)
                .iterator()
                .forEachRemaining(value -> give(value, method.getReturnType(), arguments[1]));
          }
          return value(returned, hash);
        });
  }

  static boolean isInFusedLoop() {
    return StackWalker.getInstance(
            java.util.Set.of(
                StackWalker.Option.SHOW_HIDDEN_FRAMES, StackWalker.Option.RETAIN_CLASS_REFERENCE))
        .walk(
            frames ->
                frames.anyMatch(
                    frame -> FusedLoop.class.isAssignableFrom(frame.getDeclaringClass())));
  }

  private static int mix(int value) {
    return (int) ((value * 0x9E3779B97F4A7C15L) >>> 33);
  }

  private Object value(Class<?> type, int hash) {
    if (type == long.class) {
      return (long) hash * hash;
    } else if (type == double.class) {
      return wild && hash % 30_000 == 2
          ? Double.NaN
          : (hash % 9 == 0 ? -0.0 : Math.scalb(hash / 7.0, hash % 40 - 20));
    }
    return type == Object.class && wild && hash % 5 == 0 ? null : (Object) hash;
  }

  /** Associative where it must be, except for rounding, which shows how the source was split. */
  private Object reduce(Class<?> type, Object left, Object right) {
    int factor = wild ? 31 : 1;
    if (type == long.class) {
      return factor * (long) left + (long) right;
    } else if (type == double.class) {
      return (double) left + (double) right;
    }
    return factor * Objects.hashCode(left) + Objects.hashCode(right);
  }

  @SuppressWarnings("unchecked")
  private static Object collect(int role, Object[] arguments) {
    switch (role) {
      case 0 -> {
        return new ArrayList<>();
      }
      case 1 -> ((List<Object>) arguments[0]).add(arguments[1]);
      default -> ((List<Object>) arguments[0]).addAll((List<Object>) arguments[1]);
    }
    return null;
  }

  private Collector<Object, ?, ?> collector() {
    return switch (random.nextInt(4)) {
      case 0 -> Collectors.toList();
      case 1 -> Collectors.groupingBy(value -> Objects.hashCode(value) & 7, Collectors.counting());
      case 2 ->
          Collectors.groupingByConcurrent(
              value -> Objects.hashCode(value) & 7, Collectors.counting());
      default -> Collectors.summingDouble(value -> Objects.hashCode(value) / 7.0);
    };
  }

  private static BaseStream<?, ?> few(Class<?> kind, int hash) {
    IntStream ints = IntStream.range(hash % 1000, hash % 1000 + hash % 3);
    if (kind == Stream.class) {
      return ints.boxed();
    } else if (kind == LongStream.class) {
      return ints.asLongStream();
    }
    return kind == DoubleStream.class ? ints.asDoubleStream() : ints;
  }

  @SuppressWarnings("unchecked")
  private static void give(Object value, Class<?> kind, Object consumer) {
    if (kind == IntStream.class) {
      ((IntConsumer) consumer).accept((int) value);
    } else if (kind == LongStream.class) {
      ((LongConsumer) consumer).accept((long) value);
    } else if (kind == DoubleStream.class) {
      ((DoubleConsumer) consumer).accept((double) value);
    } else {
      ((Consumer<Object>) consumer).accept(value);
    }
  }

  /** Only later JDKs have gatherers. */
  private static Object windows() {
    try {
      return call(
          null, Class.forName("java.util.stream.Gatherers").getMethod("windowFixed", int.class), 3);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.toString(), e);
    }
  }
}
