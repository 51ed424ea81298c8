package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwningCollection;
import io.polyhold.testing.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Copies seeded random graphs of records, collections, wrappers, lambdas and relinkable elements.
 */
class CopyPropertyTest {
  private record Pair(Object left, Object right) {}

  /** Makes one element, whose parts may be reached several times. */
  private static final class Generator {
    private final Random random;
    private final List<Date> anchors;
    private final AtomicInteger outside = new AtomicInteger();
    private final List<Object> made = new ArrayList<>();
    private boolean capturedAPart;

    Generator(Random random, List<Date> anchors) {
      this.random = random;
      this.anchors = anchors;
    }

    Object next(int depth) {
      if (!made.isEmpty() && random.nextInt(6) == 0) {
        return made.get(random.nextInt(made.size()));
      }
      Object value = depth == 0 ? leaf() : branch(depth - 1);
      made.add(value);
      return value;
    }

    private Object leaf() {
      return switch (random.nextInt(6)) {
        case 0 -> "text " + random.nextInt(100);
        case 1 -> new AtomicInteger(random.nextInt(100));
        case 2 -> new int[] {random.nextInt(100)};
        case 3 -> new Pointer(anchors.get(random.nextInt(anchors.size())));
        case 4 -> lambda();
        default -> new Date(random.nextInt(100));
      };
    }

    private Runnable lambda() {
      Optional<Object> part = made.stream().filter(AtomicInteger.class::isInstance).findFirst();
      if (part.isPresent() && random.nextInt(8) == 0) {
        capturedAPart = true;
        return ((AtomicInteger) part.get())::incrementAndGet;
      }
      return outside::incrementAndGet;
    }

    private Object branch(int depth) {
      List<Object> parts = new ArrayList<>();
      for (int count = random.nextInt(1, 4); count > 0; count--) {
        parts.add(next(random.nextInt(depth + 1)));
      }
      Map<Object, Object> byName =
          new TreeMap<>((left, right) -> ((String) left).compareToIgnoreCase((String) right));
      parts.forEach(part -> byName.put("Key" + byName.size(), part));
      return switch (random.nextInt(13)) {
        case 0 -> new Pair(parts.get(0), List.copyOf(parts));
        case 1 -> parts;
        case 2 -> parts.toArray();
        case 3 -> new LinkedHashSet<>(parts);
        case 4 -> Collections.unmodifiableSet(new LinkedHashSet<>(parts));
        case 5 -> viewAndList(parts);
        case 6 -> byName;
        case 7 ->
            Collections.unmodifiableMap(((NavigableMap<Object, Object>) byName).descendingMap());
        case 8 -> keyedBy(parts);
        case 9 -> Optional.ofNullable(parts.size() == 1 ? parts.get(0) : parts);
        case 10 -> new AtomicReference<>(parts);
        case 11 -> new ArrayDeque<>(parts);
        default -> List.copyOf(parts);
      };
    }

    private static Object viewAndList(List<Object> parts) {
      return new Pair(Collections.unmodifiableList(parts), parts);
    }

    private static Object keyedBy(List<Object> parts) {
      Map<Object, Object> map = new LinkedHashMap<>();
      parts.forEach(part -> map.putIfAbsent(part, "value"));
      return map;
    }
  }

  /** Returns what an object holds, in order. */
  private static List<?> partsOf(Object value) {
    if (value instanceof Pair pair) {
      return List.of(pair.left(), pair.right());
    } else if (value instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream()).toList();
    } else if (value instanceof Collection<?> collection) {
      return List.copyOf(collection);
    } else if (value instanceof Object[] array) {
      return List.of(array);
    } else if (value instanceof Optional<?> optional) {
      return optional.stream().toList();
    } else if (value instanceof AtomicReference<?> reference) {
      return List.of(reference.get());
    }
    return value instanceof Pointer pointer ? List.of(pointer.target) : List.of();
  }

  /**
   * Returns everything reachable, each once, and describes each visit: its state, sharing and
   * lookups.
   */
  private static List<Object> walk(Object root, List<String> shape) {
    List<Object> reached = new ArrayList<>();
    Map<Object, Integer> numbers = new IdentityHashMap<>();
    for (Deque<Object> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Object value = pending.remove();
      Integer earlier = numbers.putIfAbsent(value, numbers.size());
      shape.add(
          earlier != null ? "again " + earlier : value.getClass().getName() + " " + stateOf(value));
      if (earlier == null) {
        reached.add(value);
        pending.addAll(partsOf(value));
      }
    }
    return reached;
  }

  private static Object stateOf(Object value) {
    if (value instanceof Map<?, ?> map) {
      return List.of(
          map.size(), map.keySet().stream().allMatch(map::containsKey), map.containsKey("KEY0"));
    } else if (value instanceof Set<?> set) {
      return List.of(set.size(), set.stream().allMatch(set::contains));
    } else if (value instanceof int[] array) {
      return array[0];
    } else if (value instanceof Date date) {
      return date.getTime();
    }
    return value instanceof String || value instanceof AtomicInteger
        ? value.toString()
        : partsOf(value).size();
  }

  private static List<String> shapeOf(Object root) {
    List<String> shape = new ArrayList<>();
    walk(root, shape);
    return shape;
  }

  @SuppressWarnings("unchecked")
  private static void change(Object value) {
    try {
      if (value instanceof Collection<?> collection) {
        collection.clear();
      } else if (value instanceof Map<?, ?> map) {
        map.clear();
      } else if (value instanceof Object[] array) {
        Arrays.fill(array, "changed");
      } else if (value instanceof int[] array) {
        array[0]++;
      } else if (value instanceof Date date) {
        date.setTime(-1);
      } else if (value instanceof AtomicInteger count) {
        count.incrementAndGet();
      } else if (value instanceof AtomicReference<?> reference) {
        ((AtomicReference<Object>) reference).set("changed");
      } else if (value instanceof Pointer pointer) {
        pointer.target = "changed";
      } else if (value instanceof Runnable lambda) {
        lambda.run();
      }
    } catch (UnsupportedOperationException unmodifiable) {
      // So much the better.
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ARRAY_LIST", "CLASSIFIER"})
  @SuppressWarnings("unchecked")
  void aCopy_hasTheSameShapeAndIsIndependentOrIsRefused(Kind kind) {
    int copied = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      List<Date> anchors = List.of(new Date(1), new Date(2));
      OwningCollection<Object> original = (OwningCollection<Object>) kind.of().owner();
      List<Generator> generators =
          List.of(new Generator(random, anchors), new Generator(random, anchors));
      generators.forEach(generator -> original.add(generator.next(4)));
      original.addAll(anchors);
      List<String> shape = shapeOf(original);

      if (generators.stream().anyMatch(generator -> generator.capturedAPart)) {
        assertThatThrownBy(original::copy, "seed %d", seed).hasMessageContaining("captures");
        continue;
      }
      OwningCollection<Object> copy = original.copy();
      copied++;

      assertThat(shapeOf(copy)).as("the copy, seed %d", seed).isEqualTo(shape);
      walk(copy, new ArrayList<>()).forEach(CopyPropertyTest::change);
      assertThat(shapeOf(original)).as("the original, seed %d", seed).isEqualTo(shape);
    }
    assertThat(copied).isBetween(400, 599);
  }
}
