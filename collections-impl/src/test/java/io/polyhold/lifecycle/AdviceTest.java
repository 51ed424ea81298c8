package io.polyhold.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.polyhold.api.Clonable;
import io.polyhold.api.CopyException;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Forks;
import io.polyhold.testing.Resource;
import java.io.Reader;
import java.io.StringReader;
import java.lang.ref.PhantomReference;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringTokenizer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.collections.SetsKt;
import org.junit.jupiter.api.Test;

/** For each refusal, every way out that its message names must work. */
class AdviceTest {
  private record Holder(Object part) {}

  private static TypeHandlers.Builder standard() {
    return TypeHandlers.builder();
  }

  private static TypeHandlers.Builder deep() {
    return TypeHandlers.builder().deep();
  }

  /** An element that is refused, and the checks of the advice. */
  private record Refused(Object element, String message) {
    static Refused by(TypeHandlers.Builder handlers, Object element, String reason) {
      Throwable thrown = catchThrowable(() -> Unique.of(element, handlers.build()).copy());
      assertThat(thrown).isInstanceOf(CopyException.class).hasMessageContaining(reason);
      return new Refused(element, thrown.getMessage());
    }

    @CanIgnoreReturnValue
    Refused mendedBy(String advice, TypeHandlers.Builder handlers) {
      return mendedBy(advice, handlers, element);
    }

    @CanIgnoreReturnValue
    Refused mendedBy(String advice, TypeHandlers.Builder handlers, Object changed) {
      assertThat(message).contains(advice);
      assertThat(Unique.of(changed, handlers.build()).copy().isEmpty()).isFalse();
      return this;
    }
  }

  /** Stands for any class of the user's that has come to implement the interfaces. */
  private static final class Mended implements Clonable<Mended>, AutoCloseable {
    final Object part;

    Mended(Object part) {
      this.part = part;
    }

    @Override
    public Mended copy() {
      return new Mended(part instanceof Clonable<?> owned ? owned.copy() : part);
    }

    @Override
    public void close() throws Exception {
      if (part instanceof AutoCloseable owned) {
        owned.close();
      }
    }
  }

  @Test
  void aPlainClass() {
    Refused.by(standard(), new Holder(new Bean(1, null)), "Holder.part")
        .mendedBy("TypeHandlers.deep()", deep())
        .mendedBy("implement Clonable", standard(), new Holder(new DeepCopyTest.Stamped()))
        .mendedBy(
            "register a copier", standard().copy(Bean.class, bean -> new Bean(bean.number, null)))
        .mendedBy("share(...)", standard().share(Bean.class))
        .mendedBy("fallback(...)", standard().fallback(bean -> new Bean(1, null)));
  }

  @Test
  void aClosedJdkClass() {
    for (Supplier<TypeHandlers.Builder> rules :
        List.<Supplier<TypeHandlers.Builder>>of(AdviceTest::standard, AdviceTest::deep)) {
      Refused refused =
          Refused.by(rules.get(), new Holder(new SplittableRandom()), "SplittableRandom")
              .mendedBy(
                  "register a copier",
                  rules.get().copy(SplittableRandom.class, SplittableRandom::split))
              .mendedBy("share(...)", rules.get().share(SplittableRandom.class));
      assertThat(refused.message()).doesNotContain("Clonable", "declare 'opens", "deep()");
    }
  }

  @Test
  void aSubclassOfAClosedClass() {
    class Words extends StringTokenizer {
      Words() {
        super("a b");
      }
    }
    Refused.by(deep(), new Words(), "inherits fields from java.util.StringTokenizer")
        .mendedBy("register a copier", deep().copy(Words.class, words -> new Words()))
        .mendedBy("share(...)", deep().share(StringTokenizer.class));
  }

  /** Prints whether the copy of each generator goes on as its original does. */
  static final class CopiesGenerators {
    public static void main(String[] arguments) {
      for (RandomGenerator original : closedGenerators()) {
        System.out.print(Bean.deepCopy(original).nextLong() == original.nextLong());
      }
    }
  }

  private static List<RandomGenerator> closedGenerators() {
    return List.of(new SplittableRandom(), RandomGenerator.of("L64X128MixRandom"));
  }

  @Test
  void theFlagThatARefusalNames_opensTheClass() throws Exception {
    List<String> flags = new ArrayList<>();
    for (Object generator : closedGenerators()) {
      Pattern.compile("--add-opens (\\S+=ALL-UNNAMED)")
          .matcher(Refused.by(deep(), generator, "start the JVM with").message())
          .results()
          .forEach(flag -> flags.addAll(List.of("--add-opens", flag.group(1))));
    }

    assertThat(Forks.inJvm(CopiesGenerators.class, flags.toArray(String[]::new)))
        .isEqualTo("truetrue");
  }

  @Test
  void whatNoFlagWouldMend_getsNoSuchAdvice() {
    for (Object bound :
        List.of(
            new ThreadLocal<>(),
            List.of(1).iterator(),
            new PhantomReference<>(this, null),
            new CompletableFuture<>())) {
      Refused refused =
          Refused.by(deep(), new Bean(0, bound), " -> Bean.first: ")
              .mendedBy("share(...)", deep().share(bound.getClass()));
      assertThat(refused.message()).doesNotContain("--add-opens");
    }
  }

  @Test
  void aThread() {
    Refused.by(deep(), new Bean(0, Thread.currentThread()), "never duplicated")
        .mendedBy("share(...)", deep().share(Thread.class));
  }

  @Test
  void aDisposableElement() {
    StringReader reader = new StringReader("");
    Refused.by(standard(), reader, "disposed twice")
        .mendedBy(
            "register a copier", standard().copy(StringReader.class, old -> new StringReader("")))
        .mendedBy("Shared", standard(), Shared.of(reader));
    Refused.by(standard().share(Reader.class), reader, "second owner")
        .mendedBy("Shared", standard(), Shared.of(reader));
  }

  @Test
  void aDisposablePart() {
    Resource resource = new Census().make(1);
    for (Supplier<TypeHandlers.Builder> rules :
        List.<Supplier<TypeHandlers.Builder>>of(AdviceTest::standard, AdviceTest::deep)) {
      for (Object part : List.of(resource, new OwningArrayList<>(List.of(resource)))) {
        Refused.by(rules.get(), new Holder(part), "nothing would")
            .mendedBy("Clonable and AutoCloseable", rules.get(), new Mended(part))
            .mendedBy("share(...)", rules.get().share(part.getClass()));
      }
    }
    Refused.by(deep(), new Holder(new StringReader("")), "never duplicated")
        .mendedBy("share(...)", deep().share(Reader.class))
        .mendedBy(
            "register a copier", deep().copy(StringReader.class, old -> new StringReader("")));
  }

  @Test
  void aCopyOfAnotherClass() {
    Refused.by(standard().copy(Number.class, number -> 1L), 1, "returned a java.lang.Long")
        .mendedBy(
            "register a copier",
            standard().copy(Number.class, number -> 1L).copy(Integer.class, number -> 1))
        .mendedBy("copyAs(...)", standard().copyAs(Number.class, number -> 1L));
  }

  @Test
  void aRecordThatContainsItselfOrIsTooDeep() {
    List<Object> list = new ArrayList<>();
    list.add(new Holder(list));
    Object chain = Stream.<Object>iterate("end", Holder::new).skip(600).findFirst().orElseThrow();

    Refused.by(standard(), list.get(0), "contains itself")
        .mendedBy("TypeHandlers.deep()", deep())
        .mendedBy("register a copier", standard().copy(Holder.class, holder -> new Holder(null)));
    Refused.by(standard(), chain, "levels deep").mendedBy("TypeHandlers.deep()", deep());
  }

  @Test
  void aRecordThatAltersItsValues() {
    record Next(int number) {
      Next {
        number++;
      }
    }
    Refused.by(deep(), new Next(1), "constructor changes")
        .mendedBy("share(...)", deep().share(Next.class));
  }

  @Test
  void aCapturingLambda() {
    AtomicInteger count = new AtomicInteger();
    Refused.by(standard(), List.of(count, (Runnable) count::incrementAndGet), "captures")
        .mendedBy("share(...) its interface", standard().share(Runnable.class));
  }

  @Test
  void anInheritedClone() {
    Refused.by(standard(), new RightOrRefusedTest.Bridged(), "inherits clone()")
        .mendedBy(
            "register a copier",
            standard()
                .copy(RightOrRefusedTest.Bridged.class, old -> new RightOrRefusedTest.Bridged()));
  }

  @Test
  void aSetThatWouldLoseItsMembers() {
    List<Bean> beans = IntStream.range(0, 30).mapToObj(i -> new Bean(i, null)).toList();
    Function<List<?>, Set<Object>> frozen =
        members -> {
          Set<Object> set = SetsKt.createSetBuilder();
          set.addAll(members);
          return SetsKt.build(set);
        };
    Set<Object> set = frozen.apply(beans);

    Refused.by(deep(), set, "would not find")
        .mendedBy(
            "equals and hashCode by value", deep(), frozen.apply(List.of(new Date(1), new Date(2))))
        .mendedBy("java.util collection", deep(), new HashSet<>(beans))
        .mendedBy(
            "register a copier", deep().copy(Set.class, old -> frozen.apply(Bean.deepCopy(beans))));
  }

  @Test
  void aViewBeforeItsMap_insideAStandardCopy() {
    Map<String, String> map = new HashMap<>();
    Unique<Bean> deep = Unique.of(new Bean(0, map.keySet()).and(map), TypeHandlers.deep());

    Refused.by(standard(), deep, "reached before").mendedBy("outermost copy the deep", deep());
  }

  @Test
  void anEntryBesideItsMap() {
    Map<String, String> map = new HashMap<>(Map.of("a", "b"));
    Map.Entry<String, String> entry = map.entrySet().iterator().next();

    Refused.by(deep(), new Bean(0, entry).and(map), "Bean.first: it is an entry")
        .mendedBy("Map.Entry.copyOf", deep(), new Bean(0, Map.Entry.copyOf(entry)).and(map));
  }

  @Test
  void aPoolOfThreads() {
    Refused.by(deep(), new Bean(0, new ForkJoinPool(1)), "never duplicated")
        .mendedBy("omit(...)", deep().omit(Executor.class));
  }

  @Test
  void aBufferThatCountsReferences() {
    Refused.by(deep(), new Bean(0, Unpooled.buffer()), "counts references")
        .mendedBy("copyAs(...)", deep().copyAs(ByteBuf.class, ByteBuf::copy))
        .mendedBy("share(...)", deep().share(ByteBuf.class));
  }
}
