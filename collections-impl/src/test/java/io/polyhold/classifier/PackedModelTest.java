package io.polyhold.classifier;

import static io.polyhold.classifier.Samples.fingerprint;
import static io.polyhold.classifier.Samples.fingerprints;
import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.api.KeyedClassifier;
import io.polyhold.api.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random operations on a packed classifier and on its twin of references, side by side. */
class PackedModelTest {
  private static final int STEPS = 1_200;

  private static final class Stop extends RuntimeException {}

  /** An operation, which draws whatever it needs from a generator. */
  private interface Step<C> {
    Object run(C classifier, Random random, List<Object> pool);
  }

  private static final List<Step<Classifier<Object>>> ON_COLLECTIONS =
      List.of(
          (it, random, pool) -> it.add(pool.get(0)),
          (it, random, pool) -> it.addAll(pool),
          (it, random, pool) -> it.addAll(pool),
          (it, random, pool) -> it.remove(pool.get(0)),
          (it, random, pool) -> run(() -> it.replaceAll(replacer(random, pool))),
          (it, random, pool) -> run(it::trimToSize),
          (it, random, pool) -> run(() -> it.reserve(pool.get(0).getClass(), 30)),
          (it, random, pool) -> onView(it, random),
          (it, random, pool) -> onSegment(it.segment(typeOf(pool)), random, pool),
          (it, random, pool) -> onSegment(it.segment(typeOf(pool)), random, pool),
          (it, random, pool) -> {
            Segment<Object> segment = it.segment(typeOf(pool));
            return segment.addAll(random.nextInt(segment.size() + 1), alike(pool));
          });

  private static final List<Step<KeyedClassifier<Long, Object>>> ON_MAPS =
      List.of(
          (it, random, pool) ->
              pool.stream().map(each -> print(it.put(key(random), each))).toList(),
          (it, random, pool) -> print(it.putIfAbsent(key(random), pool.get(0))),
          (it, random, pool) -> print(it.get(key(random))),
          (it, random, pool) -> print(it.remove(key(random))),
          (it, random, pool) ->
              print(it.compute(key(random), (key, old) -> key % 3 == 0 ? null : pool.get(0))),
          (it, random, pool) -> run(() -> it.replaceValues(replacer(random, pool))),
          (it, random, pool) -> run(it::trimToSize),
          (it, random, pool) -> it.keySet().removeIf(key -> random.nextInt(20) == 0),
          (it, random, pool) ->
              it.entrySet().removeIf(entry -> (entry.getKey() + random.nextInt(20)) % 20 == 0),
          (it, random, pool) -> {
            UnaryOperator<Object> replacer = replacer(random, pool);
            return run(() -> it.replaceAll((key, old) -> key % 2 == 0 ? old : replacer.apply(old)));
          },
          (it, random, pool) -> onView(it.values(), random),
          (it, random, pool) -> onSegment(it.segment(typeOf(pool)), random, pool));

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void classifier_matchesArrayClassifier(long seed) {
    Classifier<Object> packed = new PackedClassifier<>();
    Classifier<Object> model = new ArrayClassifier<>();

    compare(packed, model, ON_COLLECTIONS, seed, Samples::fingerprints);

    assertThat(packed).isEqualTo(model).hasSameHashCodeAs(model);
    assertThat(model).isEqualTo(packed);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void keyed_matchesHashClassifier(long seed) {
    compare(
        new PackedHashClassifier<>(),
        new HashClassifier<>(),
        ON_MAPS,
        seed,
        it -> {
          List<Object> byKey = it.keySet().stream().map(it::get).toList();
          assertThat(fingerprints(byKey)).isEqualTo(fingerprints(it.values()));
          return List.of(List.copyOf(it.keySet()), fingerprints(byKey));
        });
  }

  private static <C> void compare(
      C packed, C model, List<Step<C>> steps, long seed, Function<C, Object> contents) {
    Random random = new Random(seed);
    for (int i = 0; i < STEPS; i++) {
      Step<C> step = steps.get(random.nextInt(steps.size()));
      List<Object> pool = Stream.generate(() -> Samples.random(random)).limit(6).toList();
      long draws = random.nextLong();

      Object expected = outcome(() -> step.run(model, new Random(draws), pool));
      Object actual = outcome(() -> step.run(packed, new Random(draws), pool));

      assertThat(actual).as("the result of step %d", i).isEqualTo(expected);
      if (i % 4 == 0) {
        assertThat(contents.apply(packed)).as("after step %d", i).isEqualTo(contents.apply(model));
      }
    }
  }

  private static Object outcome(Supplier<Object> call) {
    try {
      return call.get();
    } catch (Stop | ClassCastException expected) {
      return expected.getClass();
    }
  }

  /** Mostly returns its argument, sometimes any other element, and rarely throws. */
  private static UnaryOperator<Object> replacer(Random random, List<Object> pool) {
    return old -> {
      int draw = random.nextInt(300);
      if (draw == 0) {
        throw new Stop();
      }
      return draw < 40 ? pool.get(draw % pool.size()) : old;
    };
  }

  private static Object onView(ClassifiedView<Object> view, Random random) {
    List<Object> seen = new ArrayList<>();
    switch (random.nextInt(7)) {
      case 0 -> view.forEach(seen::add);
      case 1 -> view.forEachUnordered(seen::add);
      case 2 -> view.removeIf(each -> random.nextInt(3) == 0);
      case 3 -> seen.addAll(view.releaseIf(each -> random.nextInt(4) == 0).disown());
      case 4 -> view.findFirst(each -> random.nextInt(50) == 0).ifPresent(seen::add);
      case 5 -> view.allOf(Samples.Wide.class).clear();
      default -> {
        for (Iterator<Object> cursor = view.iterator(); cursor.hasNext(); ) {
          seen.add(cursor.next());
          if (random.nextInt(5) == 0) {
            cursor.remove();
          }
        }
      }
    }
    return List.of(fingerprints(seen), view.sumOfLong(each -> fingerprint(each).hashCode()));
  }

  private static Object onSegment(Segment<Object> segment, Random random, List<Object> pool) {
    if (segment.isEmpty()) {
      return "empty";
    }
    int index = random.nextInt(segment.size());
    Comparator<Object> order = Comparator.comparing(each -> fingerprint(each).hashCode() & 3);
    return switch (random.nextInt(6)) {
      case 0 -> print(segment.set(index, pool.get(0)));
      case 1 -> print(segment.remove(index));
      case 2 -> run(() -> segment.subList(index / 2, index).clear());
      case 3 -> run(() -> segment.subList(0, index).reversed().sort(order));
      case 4 -> run(() -> segment.sort(order));
      default -> run(() -> segment.replaceAll(replacer(random, pool)));
    };
  }

  @SuppressWarnings("unchecked")
  private static Class<Object> typeOf(List<Object> pool) {
    return (Class<Object>) pool.get(0).getClass();
  }

  private static List<Object> alike(List<Object> pool) {
    return pool.stream().filter(each -> each.getClass() == typeOf(pool)).toList();
  }

  /** The first twenty keys hash to zero. */
  private static Long key(Random random) {
    long drawn = random.nextInt(300);
    return drawn < 20 ? drawn << 32 | drawn : drawn;
  }

  private static Object print(Object element) {
    return element == null ? "absent" : fingerprint(element);
  }

  private static Object run(Runnable call) {
    call.run();
    return "done";
  }
}
