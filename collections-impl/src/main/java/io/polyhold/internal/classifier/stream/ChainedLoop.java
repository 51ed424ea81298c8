package io.polyhold.internal.classifier.stream;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.loop.ClassChain;
import io.polyhold.internal.classifier.loop.LoopCache;
import io.polyhold.internal.classifier.loop.LoopFactory;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One signature's loop over lists in list order, whose {@linkplain ChainReading chain} tests for
 * the classes that the signature meets most often.
 *
 * <p>The classes are learned by sampling the lists. A loop counts its <i>misses</i>, which are the
 * elements of other classes, and after enough of them the lists are sampled again. The number that
 * is enough grows each time, so a signature gets only a handful of loops however its lists change.
 */
final class ChainedLoop {
  private static final int SAMPLE_SIZE = 512;

  /** A rarer class does not repay the time that its branch takes to compile. */
  private static final int MIN_SHARE = 64;

  /** The JIT inlines only so much into one method, which has each stage once for each class. */
  private static final int MAX_STAGES = 48;

  /** How often the elements of a class were sampled. */
  private static final class Tally {
    final WeakReference<Class<?>> type;
    int count;

    Tally(Class<?> type) {
      this.type = new WeakReference<>(type);
    }
  }

  /** A class for the chain to test, and that of its elements. They differ for a codec. */
  private static final class Link {
    final Class<?> key;
    final Class<?> type;
    final int count;

    Link(Class<?> key, Class<?> type, int count) {
      this.key = key;
      this.type = type;
      this.count = count;
    }
  }

  private final Signature signature;

  // The loop refers to users' classes, so only its anchor's cache holds its slot strongly, for as
  // long as the factory lives. Threads may race on these fields, which at worst costs time.
  private @Nullable Factory factory;
  private long misses;
  private long missesAllowed;

  // Guarded by this object's monitor.
  private final Map<Class<?>, Tally> sample = new WeakHashMap<>();
  private int sampled;

  ChainedLoop(Signature signature) {
    this.signature = signature;
  }

  /** Returns the loop for a list, or null if there is none. Every element then counts as a miss. */
  @Nullable FusedLoop loopFor(ListSpliterator<?> source) {
    if (misses >= missesAllowed) {
      learnFrom(source);
    }
    Factory current = factory;
    return current == null ? null : current.loop(source.remaining());
  }

  void missed(long count) {
    misses += count;
  }

  private synchronized void learnFrom(ListSpliterator<?> source) {
    int remaining = source.remaining();
    int count = Math.min(remaining, SAMPLE_SIZE);
    for (int i = 0; i < count; i++) {
      // Steps of the golden ratio do not fall in with a pattern that repeats.
      int offset =
          count == remaining
              ? i
              : (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * remaining) >>> 32);
      int position = source.positionOf(source.position() + offset);
      Class<?> type = source.list.classAt(position);
      sample.computeIfAbsent(source.list.keyAt(position).getClass(), key -> new Tally(type))
          .count++;
    }
    sampled += count;
    if (sampled >= SAMPLE_SIZE) {
      sampled = 0;
      misses = 0;
      missesAllowed = Math.max(LoopSlot.HOT, 8 * missesAllowed);
      link(chooseLinks());
    }
  }

  private List<Link> chooseLinks() {
    List<Link> all = new ArrayList<>();
    sample.forEach(
        (key, tally) ->
            all.add(new Link(key, requireNonNullElse(tally.type.get(), key), tally.count)));
    int total = all.stream().mapToInt(link -> link.count).sum();
    all.removeIf(link -> link.count < total / MIN_SHARE);
    all.sort(Comparator.comparingInt(link -> -link.count));
    int length = Math.min(ClassChain.MAX_LENGTH, MAX_STAGES / signature.length);
    return ClassChain.choose(all, link -> link.type, length);
  }

  private void link(List<Link> links) {
    if (links.isEmpty() || (factory != null && factory.covers(links))) {
      return;
    }
    Factory next = new Factory(signature, links);
    try {
      if (next.loop(LoopSlot.AT_ONCE) != null) {
        factory = next;
      }
    } finally {
      Reference.reachabilityFence(links); // The factory holds their classes only weakly.
    }
  }

  private static final class Factory implements LoopFactory<FusedLoop> {
    private final Signature signature;
    private final List<WeakReference<Class<?>>> keys;
    private final List<Boolean> packed;
    private final WeakReference<LoopSlot> slot;

    Factory(Signature signature, List<Link> links) {
      this.signature = signature;
      this.keys = links.stream().map(link -> new WeakReference<Class<?>>(link.key)).toList();
      this.packed = links.stream().map(link -> link.key != link.type).toList();
      Class<?> anchor = ClassChain.anchorOf(links.stream().map(link -> link.type));
      this.slot = new WeakReference<>(LoopCache.of(anchor).slotOf(this, 0));
    }

    @Nullable FusedLoop loop(int visits) {
      LoopSlot live = slot.get();
      return live == null ? null : live.loopFrom(this, SegmentAccess.ANY, visits);
    }

    boolean covers(List<Link> links) {
      return !slot.refersTo(null)
          && links.stream().allMatch(link -> keys.stream().anyMatch(key -> key.refersTo(link.key)));
    }

    @Override
    public @Nullable FusedLoop define(SegmentAccess unused) {
      Object[] classes = keys.stream().map(WeakReference::get).toArray();
      return Arrays.asList(classes).contains(null)
          ? null
          : LoopWriter.define(signature, frame -> new ChainReading(frame, packed), classes);
    }
  }
}
