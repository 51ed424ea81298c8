package io.polyhold.internal.classifier.stream;

import static java.util.Objects.requireNonNull;

import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.loop.LoopCache;
import io.polyhold.internal.classifier.loop.LoopFactory;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.element.Library;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The loops of one signature, for all classifiers and threads. Every race is benign: at worst a
 * pipeline runs on the JDK's stream once more.
 */
final class PipelineLoops implements LoopFactory<FusedLoop> {
  /**
   * At this many signatures, those without loops are forgotten: a program that chooses its stages
   * at run time may have any number. This number is well above the limit on loops, so forgetting
   * them always makes room.
   */
  static final int MAX_SIGNATURES = 4096;

  private static final Map<Signature, PipelineLoops> KNOWN = new ConcurrentHashMap<>();

  private final Signature signature;
  private final List<WeakReference<Class<?>>> functionClasses = new ArrayList<>();

  /** The loop for the runs that have none of their own. Null until the signature is hot. */
  private @Nullable FusedLoop general;

  private long visits;

  private final ListLoops ofLists;

  private PipelineLoops(Pipeline pipeline) {
    signature = pipeline.signature;
    ofLists = new ListLoops(signature);
    for (Object function : pipeline.functions()) {
      functionClasses.add(new WeakReference<>(function.getClass()));
    }
  }

  /**
   * Returns the loops of a pipeline that is about to visit some elements, or null if it has none.
   */
  static @Nullable PipelineLoops of(Pipeline pipeline, int visits) {
    PipelineLoops loops = KNOWN.get(pipeline.signature);
    if (loops == null) {
      loops = register(pipeline);
    }
    if (loops.general == null) {
      loops.countVisits(visits);
    }
    return loops.general == null ? null : loops;
  }

  private static PipelineLoops register(Pipeline pipeline) {
    if (KNOWN.size() >= MAX_SIGNATURES) {
      KNOWN.values().removeIf(loops -> loops.general == null);
    }
    PipelineLoops added = new PipelineLoops(pipeline);
    PipelineLoops known = KNOWN.putIfAbsent(pipeline.signature, added);
    return known == null ? added : known;
  }

  /**
   * Counts visits, and asks for the general loop once the signature is hot. The count is kept here
   * at first, because adding a key to a {@link LoopCache} is slow and many signatures never become
   * hot.
   */
  private void countVisits(int moreVisits) {
    visits += moreVisits;
    if (visits >= LoopCache.HOT) {
      int counted = (int) Math.min(visits, Integer.MAX_VALUE);
      visits = 0;
      FusedLoop defined = LoopCache.OF_ANY_CLASS.loopFrom(this, counted);
      if (defined != null) {
        general = defined;
      }
    }
  }

  /** Returns the loop for a segment of which some elements are about to be visited. */
  FusedLoop loopFor(SegmentContents segment, int visits) {
    FusedLoop own = segment.loopFrom(this, visits);
    return own != null ? own : requireNonNull(general);
  }

  /** Runs on some or all of the elements that are left of a list. */
  void run(Traversal traversal, ListSpliterator<?> source) {
    if (!ofLists.run(traversal, source)) {
      requireNonNull(general).run(traversal, source.position(), source.endOfRun());
    }
  }

  @Override
  public boolean isObsolete() {
    if (functionClasses.stream().noneMatch(reference -> reference.refersTo(null))) {
      return false;
    }
    KNOWN.remove(signature, this);
    return true;
  }

  @Override
  public @Nullable FusedLoop define(SegmentAccess access) {
    if (!Library.ASM.isAvailable()) {
      return null;
    }
    return LoopWriter.define(
        signature,
        access.type == null ? Reading::new : frame -> new SegmentReading(frame, access),
        access.classData());
  }
}
