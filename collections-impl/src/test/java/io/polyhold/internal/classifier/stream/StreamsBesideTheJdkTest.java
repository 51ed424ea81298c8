package io.polyhold.internal.classifier.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.testing.Loaders;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test has its own copy of the library, so that it does not use up the others' loops. */
class StreamsBesideTheJdkTest {
  private record Point(int x, String name) {}

  /** Has a segment for each kind of loop: columns, references, and one too small for its own. */
  private static Collection<Object> population(Collection<Object> all) {
    IntStream.range(0, 9).forEach(i -> all.add("text " + i));
    IntStream.range(0, LoopSlot.HOT).forEach(i -> all.addAll(List.of(new Point(i, "point"), -i)));
    return all;
  }

  private static void runInFreshLibrary(Class<? extends LongConsumer> test, long argument) {
    ClassLoader loader = Loaders.redefining(name -> name.startsWith("io.polyhold."), true);
    Loaders.<LongConsumer>instantiate(loader, test).accept(argument);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, -1, -2})
  void randomPipelines_doWhatTheJdkDoes(long seed) {
    runInFreshLibrary(RandomPipelines.class, seed);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void everyMethod_doesWhatTheJdkDoes(long kind) {
    runInFreshLibrary(EveryMethod.class, kind);
  }

  private static final class RandomPipelines implements LongConsumer {
    private static final int PIPELINES = 150;
    private static final Set<String> FUSED =
        Set.of(
            "filter",
            "map",
            "mapToInt",
            "mapToLong",
            "mapToDouble",
            "mapToObj",
            "peek",
            "limit",
            "takeWhile",
            "boxed");

    @Override
    public void accept(long seed) {
      // The negative seeds try the lists.
      Collection<Object> classifier =
          population(
              seed > 0
                  ? new PackedClassifier<>()
                  : seed == -1 ? new PackedArrayList<>() : new ClassifiedArrayList<>());
      List<Object> list = new ArrayList<>(classifier);
      int fused = 0;
      for (int i = 0; i < PIPELINES; i++) {
        long draws = new Random(seed).longs().skip(i).findFirst().orElseThrow();
        boolean parallel = i % 4 == 0;
        Script theirs = new Script(draws, !parallel);
        Script ours = new Script(draws, !parallel);
        List<String> names = new ArrayList<>();

        Object expected = Script.outcome(() -> run(list.stream(), theirs, draws, parallel, names));
        Object actual =
            Script.outcome(
                () -> run(classifier.stream(), ours, draws, parallel, new ArrayList<>()));

        assertThat(actual).as("pipeline %d, %s", i, names).isEqualTo(expected);
        assertThat(parallel || ours.trace == theirs.trace)
            .as("the calls of %d, %s", i, names)
            .isTrue();
        fused += ours.ranFused ? 1 : 0;
      }
      assertThat(fused).isGreaterThan(PIPELINES / 2);
    }

    private static Object run(
        Object source, Script script, long draws, boolean parallel, List<String> names) {
      Random random = new Random(draws);
      Object stream = source;
      for (int stages = random.nextInt(6); stages >= 0; stages--) {
        boolean last = stages == 0;
        boolean onlyFused = !last && random.nextInt(4) > 0;
        List<Method> choices =
            Script.methodsOf(Script.kindOf(stream)).stream()
                .filter(method -> Script.isIntermediate(method) != last)
                .filter(method -> !onlyFused || FUSED.contains(method.getName()))
                .filter(method -> !Set.of("parallel", "unordered").contains(method.getName()))
                .filter(method -> !parallel || !method.getName().equals("findAny"))
                .toList();
        Method method = choices.get(random.nextInt(choices.size()));
        names.add(method.getName());
        if (parallel && (last || random.nextInt(3) == 0)) {
          stream = ((BaseStream<?, ?>) stream).parallel();
        }
        stream = Script.call(stream, method, script.argumentsFor(method));
      }
      return stream;
    }
  }

  private static final class EveryMethod implements LongConsumer {
    private final Collection<Object> classifier = population(new PackedClassifier<>());
    private final List<Object> list = new ArrayList<>(classifier);

    private static BaseStream<?, ?> start(Collection<Object> source, int kind) {
      Stream<Object> some = source.stream().filter(each -> each.hashCode() % 3 != 0);
      return switch (kind) {
        case 0 -> some;
        case 1 -> some.mapToInt(Object::hashCode);
        case 2 -> some.mapToLong(each -> each.hashCode() * 1_000_003L);
        default -> some.mapToDouble(each -> each.hashCode() / 7.0);
      };
    }

    @Override
    public void accept(long argument) {
      int kind = (int) argument;
      assertThat(start(classifier, kind)).isInstanceOf(AbstractFusedStream.class);
      List<Method> methods = Script.methodsOf(Script.KINDS.get(kind));
      assertThat(methods).hasSizeGreaterThan(35);
      for (Method method : methods) {
        compare(kind, method, "plainly", stream -> useTwice(stream, method, -1));
        for (int position = 0; position < method.getParameterCount(); position++) {
          int bad = position;
          compare(kind, method, "with a bad argument", stream -> useTwice(stream, method, bad));
        }
        compare(
            kind,
            method,
            "when closed",
            stream -> {
              stream.close();
              return useTwice(stream, method, -1);
            });
        if (!Set.of("findAny", "unordered").contains(method.getName())) {
          compare(kind, method, "in parallel", stream -> useTwice(stream.parallel(), method, -1));
        }
      }
    }

    private void compare(
        int kind, Method method, String how, Function<BaseStream<?, ?>, Object> use) {
      assertThat(use.apply(start(classifier, kind)))
          .as("%s %s", method, how)
          .isEqualTo(use.apply(start(list, kind)));
    }

    /** Calls a method, perhaps with one argument spoilt, and then tries to use the stream again. */
    private static Object useTwice(BaseStream<?, ?> stream, Method method, int bad) {
      Script script = new Script(1, false);
      Object[] arguments = script.argumentsFor(method);
      if (bad >= 0) {
        arguments[bad] = method.getParameterTypes()[bad].isPrimitive() ? -1 : null;
      }
      Object first = Script.outcome(() -> Script.call(stream, method, arguments));
      if (bad >= 0 && method.getName().equals("gather")) {
        return first; // Code for Java 17 inherits it, and it takes the spliterator before it
        // checks.
      }
      long trace = stream.isParallel() ? 0 : script.trace;
      return List.of(first, trace, Script.outcome(() -> stream.iterator().hasNext()));
    }
  }
}
