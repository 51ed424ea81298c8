package io.polyhold.internal.classifier.stream;

import io.polyhold.internal.classifier.loop.LoopFactory;
import io.polyhold.internal.classifier.loop.LoopSlot;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import io.polyhold.internal.classifier.segment.RunSpliterator;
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

  /** The loop for the runs that have none of their own. Without it, the signature has no loops. */
  private final LoopSlot general = new LoopSlot(this, 0);

  final ListLoops ofLists;

  private PipelineLoops(Pipeline pipeline) {
    signature = pipeline.signature;
    ofLists = new ListLoops(signature);
    for (Object function : pipeline.functions()) {
      functionClasses.add(new WeakReference<>(function.getClass()));
    }
  }

  /** Returns a traversal that is about to visit some elements, or null if there is no loop. */
  static @Nullable Traversal traversal(Pipeline pipeline, RunSpliterator<?> source, int visits) {
    PipelineLoops loops = KNOWN.get(pipeline.signature);
    if (loops == null) {
      loops = register(pipeline);
    }
    FusedLoop general = loops.general.loopFrom(loops, SegmentAccess.ANY, visits);
    return general == null ? null : new Traversal(loops, general, pipeline.functions(), source);
  }

  private static PipelineLoops register(Pipeline pipeline) {
    if (KNOWN.size() >= MAX_SIGNATURES) {
      KNOWN.values().removeIf(loops -> !loops.general.hasLoop());
    }
    PipelineLoops added = new PipelineLoops(pipeline);
    PipelineLoops known = KNOWN.putIfAbsent(pipeline.signature, added);
    return known == null ? added : known;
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
