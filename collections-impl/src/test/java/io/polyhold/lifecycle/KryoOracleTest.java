package io.polyhold.lifecycle;

import static io.polyhold.lifecycle.Bean.deepCopy;
import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import io.polyhold.sequence.OwningArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.junit.jupiter.api.Test;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Seeded random graphs, with cycles and sharing, must come out as Kryo's copies of them do. */
class KryoOracleTest {
  private record Box(Object content) {}

  @SuppressWarnings("unchecked")
  private static Object graph(Random random, boolean everyKind) {
    List<Object> nodes = new ArrayList<>();
    int size = random.nextInt(1, 60);
    while (nodes.size() < size) {
      Object earlier = nodes.isEmpty() ? "leaf" : nodes.get(random.nextInt(nodes.size()));
      nodes.add(
          switch (random.nextInt(everyKind ? 14 : 8)) {
            case 0 -> new ArrayList<>();
            case 1 -> new LinkedList<>();
            case 3 -> new LinkedHashSet<>();
            case 4 -> new int[] {nodes.size()};
            case 8 -> new Box(earlier);
            case 9 -> List.of(earlier, earlier);
            case 10 -> new OwningArrayDeque<>();
            case 11 -> new FastList<>();
            case 12 -> new Object[3];
            case 13 -> new TreeMap<>();
            default -> new Bean(nodes.size(), null);
          });
    }
    for (int edge = 0; edge < 3 * size; edge++) {
      Object from = nodes.get(random.nextInt(size));
      Object to = nodes.get(random.nextInt(size));
      if (from instanceof Bean bean) {
        bean.first = bean.second;
        bean.second = to;
      } else if (from instanceof Object[] array) {
        array[random.nextInt(3)] = to;
      } else if (from instanceof Map) {
        ((Map<Object, Object>) from).put(edge, to);
      } else if (from instanceof Set
          ? to instanceof Bean
          : from instanceof ArrayList || from instanceof Deque || from instanceof FastList) {
        ((Collection<Object>) from).add(to);
      }
    }
    return nodes.get(size - 1);
  }

  private static List<?> partsOf(Object node) {
    if (node instanceof Bean bean) {
      return Arrays.asList(bean.number + "", bean.first, bean.second);
    } else if (node instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream().map(Object::toString), map.values().stream())
          .toList();
    } else if (node instanceof Collection<?> all) {
      assertThat(!(all instanceof Set) || all.stream().allMatch(all::contains)).isTrue();
      return new ArrayList<>(all);
    } else if (node instanceof Box box) {
      return List.of(box.content());
    }
    return node instanceof Object[] array
        ? Arrays.asList(array)
        : List.of(Arrays.toString((int[]) node));
  }

  /** Describes a graph with its nodes numbered in the order that they are reached. */
  private static List<String> shapeOf(Object root, Map<Object, Integer> numbers) {
    List<String> shape = new ArrayList<>();
    List<Object> pending = new ArrayList<>(List.of(root));
    for (int i = 0; i < pending.size(); i++) {
      Object node = pending.get(i);
      if (node == null || node instanceof String) {
        shape.add(String.valueOf(node));
      } else if (numbers.putIfAbsent(node, numbers.size()) != null) {
        shape.add("again " + numbers.get(node));
      } else {
        shape.add(node.getClass().getName() + partsOf(node).size());
        pending.addAll(partsOf(node));
      }
    }
    return shape;
  }

  @Test
  void copies_haveTheShapeOfKryos() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    for (int seed = 0; seed < 500; seed++) {
      Object root = graph(new Random(seed), false);
      assertThat(shapeOf(deepCopy(root), new IdentityHashMap<>()))
          .as("seed %d", seed)
          .isEqualTo(shapeOf(kryo.copy(root), new IdentityHashMap<>()));
    }
  }

  /**
   * Kryo cannot close a cycle through a record, an array or a map, so here the original is the
   * oracle.
   */
  @Test
  void copies_haveTheShapeOfTheirOriginalsAndShareNothing() {
    for (int seed = 0; seed < 2_000; seed++) {
      Object root = graph(new Random(seed), true);
      Map<Object, Integer> originals = new IdentityHashMap<>();
      Map<Object, Integer> copies = new IdentityHashMap<>();
      assertThat(shapeOf(deepCopy(root), copies))
          .as("seed %d", seed)
          .isEqualTo(shapeOf(root, originals));
      assertThat(copies.keySet().stream().anyMatch(originals::containsKey))
          .as("seed %d", seed)
          .isFalse();
    }
  }
}
