package io.polyhold.internal.classifier.stream;

import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.loop.LoopFactory;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One signature's two loops over lists in list order, and the choice between them.
 *
 * <p>A {@linkplain ChainedLoop chain} wins if the stages call methods that the elements override.
 * If they only read a field of a common superclass, the <i>straight</i> loop is ten times as fast,
 * since it has no branch to mispredict. A lambda does not show which kind it is. So now and then
 * each loop gets a <i>trial</i>: it is timed on the next few elements. The loop that has won the
 * recent trials visits all the other elements.
 *
 * <p>Trials are frequent at first, which gets both loops compiled, and then ever rarer. Threads may
 * race on any field here, and no result depends on the choice.
 */
final class ListLoops implements LoopFactory<FusedLoop> {
  private static final int TRIAL_LENGTH = 1024;

  /** On fewer elements, a trial would mostly time the clock. */
  private static final int MIN_TRIAL_LENGTH = 32;

  private static final int MAX_INTERVAL = 512 * TRIAL_LENGTH;

  /** A loop loses its place after this many lost trials more than it has won, at most. */
  private static final int MAX_LEAD = 4;

  private final Signature signature;
  private final ChainedLoop chained;
  private final LoopSlot straight = new LoopSlot(this, 0);

  /** Positive while the chain is the faster. */
  private int lead;

  private int untilTrial;
  private int trials;

  /** The straight loop's nanoseconds per element, while the chain has yet to have its trial. */
  private float timeToBeat;

  ListLoops(Signature signature) {
    this.signature = signature;
    this.chained = new ChainedLoop(signature);
  }

  /** Runs on some or all of the elements that are left. Returns false if there is no loop yet. */
  boolean run(Traversal traversal, ListSpliterator<?> source) {
    int from = source.position();
    int remaining = source.remaining();
    FusedLoop plain = straight.loopFrom(this, SegmentAccess.ANY, LoopSlot.AT_ONCE);
    if (plain == null) {
      return false;
    }
    FusedLoop chain = chained.loopFor(source);
    int budget = untilTrial;
    if (chain == null) {
      plain.run(traversal, from, from + remaining);
      chained.missed(source.position() - from);
    } else if (budget > 0 || traversal.stepping || remaining < MIN_TRIAL_LENGTH) {
      int length = budget > 0 ? Math.min(budget, remaining) : remaining;
      run(lead > 0 ? chain : plain, lead > 0, traversal, from, length);
      untilTrial = Math.max(0, budget - (source.position() - from));
    } else {
      long start = System.nanoTime();
      boolean isChain = timeToBeat != 0;
      run(isChain ? chain : plain, isChain, traversal, from, Math.min(remaining, TRIAL_LENGTH));
      judge(System.nanoTime() - start, source.position() - from);
    }
    return true;
  }

  private void run(FusedLoop loop, boolean isChain, Traversal traversal, int from, int length) {
    loop.run(traversal, from, from + length);
    if (isChain && traversal.misses > 0) {
      // While the chain runs only in trials, each stands for the elements until the next.
      chained.missed(traversal.misses * (lead > 0 ? 1L : 1L + interval() / TRIAL_LENGTH));
    }
  }

  private void judge(long nanos, int visited) {
    if (visited < MIN_TRIAL_LENGTH) {
      untilTrial = TRIAL_LENGTH; // The pipeline ends early, so it must not pay for the clock often.
    } else if (timeToBeat == 0) {
      timeToBeat = (float) Math.max(1, nanos) / visited;
    } else {
      lead =
          nanos < timeToBeat * visited
              ? Math.min(lead + 1, MAX_LEAD)
              : Math.max(lead - 1, 1 - MAX_LEAD);
      timeToBeat = 0;
      trials = Math.min(trials + 1, TRIAL_LENGTH);
      untilTrial = interval();
    }
  }

  private int interval() {
    return Math.min(MAX_INTERVAL, 16 * trials * trials);
  }

  @Override
  public @Nullable FusedLoop define(SegmentAccess unused) {
    return LoopWriter.define(signature, frame -> new ChainReading(frame, List.of()), new Object[0]);
  }
}
