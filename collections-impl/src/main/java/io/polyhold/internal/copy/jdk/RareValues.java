package io.polyhold.internal.copy.jdk;

import io.polyhold.internal.copy.rule.Copier;
import io.polyhold.internal.copy.rule.Refusal;
import io.polyhold.internal.copy.rule.Structure;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.net.HttpCookie;
import java.security.Key;
import java.security.KeyPair;
import java.security.cert.Certificate;
import java.util.DoubleSummaryStatistics;
import java.util.EventObject;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator.JumpableGenerator;
import java.util.stream.Collector;
import javax.crypto.spec.IvParameterSpec;
import org.jspecify.annotations.Nullable;

/** The other values of {@code java.base} that the deep rules copy or share. */
final class RareValues extends Catalog {
  /**
   * Types whose JDK implementations are shared, since a copy would behave just as its original
   * does.
   */
  private static final List<Class<?>> SHARED =
      List.of(
          Key.class,
          KeyPair.class,
          Certificate.class,
          IvParameterSpec.class,
          MethodHandle.class,
          VarHandle.class,
          Collector.class,
          ResourceBundle.class,
          System.Logger.class);

  /** More shared classes, listed by name so that their modules need not be present. */
  private static final Set<String> SHARED_NAMES =
      Set.of("javax.management.ObjectName", "jdk.internal.net.http.ImmutableHttpRequest");

  static final Catalog ALL = new RareValues();

  private final JdkType shared = new JdkType(this).underDeepRules(Copier.Keep.SHARE);

  private RareValues() {
    declare(JumpableGenerator.class)
        .underDeepRules(leaf(JumpableGenerator.class, JumpableGenerator::copy));
    declare(HttpCookie.class)
        .underDeepRules(leaf(HttpCookie.class, cookie -> (HttpCookie) cookie.clone()));
    declare(EventObject.class)
        .underDeepRules(
            constructedFromParts(
                EventObject.class, event -> Structure.parts(event.getSource()), Object.class));
    declareStatistics(IntSummaryStatistics.class);
    declareStatistics(LongSummaryStatistics.class);
    declareStatistics(DoubleSummaryStatistics.class);
    declareReference(WeakReference.class);
    declareReference(SoftReference.class);
    declare(ReferenceQueue.class).underDeepRules(Structure.whole(queue -> new ReferenceQueue<>()));
    declareSinks();
    declareSynchronizers();
  }

  @Override
  @Nullable JdkType find(Class<?> type) {
    return SHARED_NAMES.contains(type.getName())
            || SHARED.stream().anyMatch(each -> each.isAssignableFrom(type))
        ? shared
        : findAmong(List.of(JumpableGenerator.class), type);
  }

  private <T> void declareStatistics(Class<T> type) {
    declare(type)
        .underDeepRulesWithSubclasses(
            Structure.<T>whole(
                original ->
                    with(
                        newInstanceLike(type, original),
                        copy -> Inherited.by(copy).call(copy, "combine", original))));
  }

  /** No method tells which queue a reference is registered with, so its copy has none. */
  private <T> void declareReference(Class<T> type) {
    declare(type)
        .underDeepRulesWithSubclasses(
            constructedFromParts(
                type,
                reference -> Structure.parts(Inherited.by(reference).call(reference, "get")),
                Object.class));
  }

  private void declareSinks() {
    declareSink(
        ByteArrayOutputStream.class,
        bytes -> with(new ByteArrayOutputStream(), copy -> copy.writeBytes(bytes.toByteArray())));
    declareSink(StringWriter.class, text -> new StringWriter().append(text.getBuffer()));
    declareSink(CharArrayWriter.class, text -> new CharArrayWriter().append(text.toString()));
  }

  private <T> void declareSink(Class<T> type, UnaryOperator<T> copier) {
    declare(type).underDeepRules(leaf(type, copier)).holdingNoResource();
  }

  /** A synchronizer's copy has the original's state, but none of its waiting threads. */
  private void declareSynchronizers() {
    declare(Semaphore.class)
        .underDeepRulesWithSubclasses(
            constructedFromValues(
                Semaphore.class,
                semaphore ->
                    values(callInherited(semaphore, "availablePermits"), semaphore.isFair()),
                int.class,
                boolean.class));
    declare(CountDownLatch.class)
        .underDeepRulesWithSubclasses(
            constructedFromValues(
                CountDownLatch.class,
                latch -> values((int) (long) callInherited(latch, "getCount")),
                int.class));
    declare(ForkJoinPool.class)
        .underDeepRules(leaf(ForkJoinPool.class, RareValues::requireCommon))
        .holdingNoResource();
    declare(CompletableFuture.class)
        .underDeepRules(
            Structure.<CompletableFuture<@Nullable Object>>filled(
                future -> new CompletableFuture<>(), RareValues::outcomeOf, RareValues::complete));
  }

  private static Object callInherited(Object value, String getter) {
    return Inherited.by(value).get(value, getter);
  }

  /**
   * Shares the common pool and refuses any other. The common pool is a constant, which many
   * libraries hold as their default executor.
   */
  private static ForkJoinPool requireCommon(ForkJoinPool pool) {
    if (pool != ForkJoinPool.commonPool()) {
      throw new Refusal(
          ForkJoinPool.class, "its threads are never duplicated; share(...) it, or omit(...) it");
    }
    return pool;
  }

  private static @Nullable Object[] outcomeOf(CompletableFuture<?> future) {
    if (!future.isDone()) {
      throw new Refusal(
          CompletableFuture.class,
          "it is not complete, and nothing would complete its copy; wait for it, or share(...) it");
    }
    return future.handle((value, failure) -> Structure.parts(value, failure)).join();
  }

  private static void complete(
      CompletableFuture<@Nullable Object> future, @Nullable Object[] outcome) {
    if (outcome[1] instanceof Throwable failure) {
      future.completeExceptionally(failure);
    } else {
      future.complete(outcome[0]);
    }
  }
}
