package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Key;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Loaders;
import io.polyhold.testing.Resource;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.map.MutableMapIterable;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.api.set.sorted.MutableSortedSet;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.eclipse.collections.impl.multimap.list.FastListMultimap;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;
import org.eclipse.collections.impl.tuple.Tuples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RichViewsTest {
  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);

  private static Object richOf(Box box) {
    return box.map() != null
        ? box.map().asRich()
        : box.multimap() != null ? box.multimap().asRich() : box.view().asRich();
  }

  /**
   * Eclipse Collections has hundreds of methods and gains more. This calls each one that it can
   * find arguments for, and checks that no element is lost, closed while held, or given a second
   * owner.
   */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void everyMethod_keepsOneOwnerEach(Kind kind) throws Exception {
    int succeeded = 0;
    for (Method method : richOf(kind.of()).getClass().getMethods()) {
      if (!Modifier.isStatic(method.getModifiers()) && method.getDeclaringClass() != Object.class) {
        succeeded += callOnce(kind, method) ? 1 : 0;
      }
    }
    assertThat(succeeded).isGreaterThan(50);
  }

  private static boolean callOnce(Kind kind, Method method) throws Exception {
    Census local = new Census();
    List<Resource> stored = local.makeAll(1, 2, 3);
    Object result;
    try (OwnershipAudit audit = OwnershipAudit.start()) {
      Box box = kind.of(stored);
      Object sample = box.collection() != null ? stored.get(1) : stored.get(1).mapKey();
      Object[] arguments =
          Arrays.stream(method.getParameterTypes()).map(type -> argument(type, sample)).toArray();
      if (box.collection() == null && arguments.length == 2 && arguments[1] == sample) {
        arguments[1] = local.make(2);
      }
      result = method.trySetAccessible() ? invoke(method, richOf(box), arguments) : null;
      assertThat(box.view().toArray())
          .as("%s", method)
          .noneMatch(each -> each instanceof Resource held && held.closes > 0);
      box.close();
    }
    for (Resource element : stored) {
      boolean returned = result == element || String.valueOf(result).contains(element.toString());
      assertThat(element.closes).as("%s after %s", element, method).isBetween(returned ? 0 : 1, 1);
    }
    return !(result instanceof Throwable);
  }

  private static Object invoke(Method method, Object rich, Object[] arguments)
      throws IllegalAccessException {
    try {
      Object result = method.invoke(rich, arguments);
      // A view or lazy result would go stale when the container closes.
      return result instanceof Resource
              || method.getName().matches("poll.*|removeAll|replaceValues")
          ? result
          : "borrowed";
    } catch (InvocationTargetException unsuitableArguments) {
      return unsuitableArguments.getCause();
    } catch (IllegalArgumentException noArgument) {
      return noArgument;
    }
  }

  private static Object argument(Class<?> type, Object sample) {
    if (type == int.class) {
      return 1;
    }
    if (type == Object.class) {
      return sample;
    }
    if (type.isAssignableFrom(UnifiedSet.class)) {
      return UnifiedSet.newSetWith(sample);
    }
    if (!type.isInterface()
        || !(type.getName().contains("Predicate") || type.getName().contains("Procedure"))) {
      return type.getSimpleName().equals("Function") ? stub(type, arguments -> arguments[0]) : null;
    }
    return stub(type, arguments -> true);
  }

  private static Object stub(Class<?> type, Function<Object[], Object> answer) {
    return Proxy.newProxyInstance(
        RichViewsTest.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> answer.apply(arguments));
  }

  @ParameterizedTest
  @EnumSource(
      names = {"ARRAY_LIST", "LINKED_LIST", "LIST_ADAPTER", "CLASSIFIED_LIST", "PACKED_LIST"})
  void reorderings_disposeNothing(Kind kind) {
    List<Resource> elements = census.makeAll(IntStream.range(10, 6010).toArray());
    OwningList<Resource> list = (OwningList<Resource>) kind.of(elements).collection();
    List<Resource> model = new ArrayList<>(elements);
    list.erase(0); // From here on there is an identity index to keep right.
    model.remove(0);

    for (List<Resource> each : List.of(list, model)) {
      Collections.swap(each, 0, 4000);
      Collections.reverse(each);
      Collections.shuffle(each, new Random(1));
      Collections.rotate(each, 1234);
      Collections.sort(each.subList(100, 5000));
    }
    assertThat(list).isEqualTo(model);
    list.asRich()
        .reverseThis()
        .shuffleThis(new Random(2))
        .sortThisByInt(each -> -each.key)
        .sortThis();

    assertThat(list).isEqualTo(elements.subList(1, elements.size()));
    census.assertClosed(elements.get(0));
    list.subList(1, list.size()).clear();
    list.close();
    assertThat(elements).allMatch(each -> each.closes == 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"HASH_MAP", "TREE_MAP"})
  void mapMutators_disposeWhatTheyDoNotReturn(Kind kind) {
    MutableMapIterable<Key, Resource> rich = kind.of(a, b, c).map().asRich();
    Key first = a.mapKey();
    Resource d = census.make(4);
    Resource e = census.make(5);
    Resource f = census.make(6);

    rich.withKeyValue(first, d).putAllMapIterable(UnifiedMap.newWithKeysValues(first, e));
    rich.putAllMapIterable(UnifiedMap.newWithKeysValues(first, f, c.mapKey(), c).toImmutable());
    rich.withoutKey(b.mapKey()).withoutAllKeys(List.of(c.mapKey()));
    census.assertClosed(a, d, e, b, c);

    assertThat(rich.getIfAbsentPut(first, () -> census.make(0))).isSameAs(f);
    Resource g = rich.getIfAbsentPutWith(b.mapKey(), census::make, 7);
    Resource h =
        rich.updateValueWith(b.mapKey(), () -> a, (old, key) -> census.make(old.key + key), 1);
    assertThat(rich.updateValue(c.mapKey(), () -> census.make(9), made -> made).key).isEqualTo(9);
    assertThat(h.key).isEqualTo(8);
    assertThat(g.closes).isZero();
    assertThat(rich.removeKey(first)).isSameAs(f);
    assertThat(f.closes).isZero();
    assertThatThrownBy(
            () -> rich.withAllKeyValues(List.of(Tuples.pair(first, f), Tuples.pair(first, g))))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> new OwningHashMap<Key, Resource>().asRich().putAllMapIterable(rich))
        .isInstanceOf(OwnershipException.class);
  }

  @Test
  void multimap_handsOverWhatItReturns() {
    OwningMultimap<String, Resource> multimap = new OwningHashMultimap<>();
    MutableListMultimap<String, Resource> rich = multimap.asRich();
    rich.putAll(FastListMultimap.newMultimap(Tuples.pair("x", a), Tuples.pair("x", b)));

    Multimap<String, Resource> selected = rich.selectKeysValues((key, value) -> value == b);
    assertThat(selected.get("x").toList()).containsExactly(b);
    assertThat(rich.toMap().get("x").toList()).containsExactly(a, b);
    assertThat(rich.getIfAbsentPutAll("x", List.of(c))).containsExactly(a, b);
    Census.assertSame(rich.replaceValues("x", List.of(c)), a, b);
    Census.assertSame(rich.replaceValues("x", List.of()), c);
    assertThat(rich.getIfAbsentPutAll("y", List.of(a, b))).containsExactly(a, b);
    census.assertClosed();

    assertThat(rich.remove("y", a)).isTrue();
    rich.clear();
    census.assertClosed(a, b);
    assertThat(rich.size()).isZero();
  }

  @Test
  void failedBulkCalls_changeNothing() {
    MutableListMultimap<String, Resource> multimap =
        new OwningHashMultimap<String, Resource>().asRich();
    MutableMap<String, Resource> map = new OwningHashMap<String, Resource>().asRich();

    assertThatThrownBy(() -> multimap.putAllPairs(Tuples.pair("x", a), Tuples.pair("y", null)))
        .isInstanceOf(NullPointerException.class);
    assertThatThrownBy(() -> map.updateValue("x", () -> b, made -> null))
        .isInstanceOf(NullPointerException.class);

    assertThat(multimap.size() + map.size()).isZero();
    census.assertClosed(b);
  }

  @Test
  void sortedSet_answersInOrder() {
    MutableSortedSet<Integer> rich = new OwningTreeSet<>(List.of(3, 1, 2)).asRich();
    List<Integer> backwards = new ArrayList<>();

    rich.reverseForEach(backwards::add);

    assertThat(backwards).containsExactly(3, 2, 1);
    assertThat((Iterable<Integer>) rich.toReversed()).containsExactly(3, 2, 1);
    assertThat(rich.detectLastIndex(each -> each < 3)).isOne();
    assertThat((Iterable<Integer>) rich.union(UnifiedSet.newSetWith(0)))
        .containsExactly(0, 1, 2, 3);
    assertThat(rich.collectInt(each -> each * 2).sum()).isEqualTo(12);
  }

  /** Uses a rich view and a packed classifier. */
  static final class Program implements Supplier<String> {
    @Override
    public String get() {
      record Point(int x) {}
      PackedClassifier<Point> points = new PackedClassifier<>(List.of(new Point(1), new Point(2)));
      assertThat(
              new PackedClassifier<>(Collections.nCopies(20_000, new Point(1)))
                  .stream().mapToInt(Point::x).sum())
          .isEqualTo(20_000);
      return points.asRich().asSynchronized().collect(Point::x)
          + " "
          + points.isPacked(Point.class);
    }
  }

  @Test
  void withoutAsm_everythingStillWorks() {
    ClassLoader loader =
        Loaders.redefining(
            name -> {
              if (name.startsWith("org.objectweb.")) {
                throw new NoClassDefFoundError(name);
              }
              return name.startsWith("io.polyhold.");
            },
            true);

    assertThat(Loaders.<Supplier<String>>instantiate(loader, Program.class).get())
        .isEqualTo("[1, 2] false");
  }
}
