package io.polyhold.internal.classifier.loop;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.element.ClassCache;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes single records of some packed classes, through a {@linkplain ClassChain chain}
 * that calls each class's codec directly. {@link CodecChainWriter} writes the subclasses, and this
 * class itself is the chain of no classes.
 */
public class CodecChain {
  public static final CodecChain EMPTY = new CodecChain();

  /** The factory for each list of layouts, kept with its anchor. */
  private static final ClassCache<Map<List<RecordLayout>, LoopFactory<CodecChain>>> FACTORIES =
      new ClassCache<>(anchor -> new ConcurrentHashMap<>());

  CodecChain() {}

  /**
   * Returns the chain for some layouts, or {@link #EMPTY} if it has not been asked for often
   * enough.
   *
   * @param layouts the most used first
   * @param visits how many reads and writes have had to do without it
   */
  public static CodecChain of(List<RecordLayout> layouts, int visits) {
    // Sorted, so that all containers of the same classes share one chain.
    List<RecordLayout> chosen =
        ClassChain.choose(layouts, layout -> layout.record, ClassChain.MAX_LENGTH).stream()
            .sorted(Comparator.comparing(layout -> layout.record.getName()))
            .toList();
    Class<?> anchor = ClassChain.anchorOf(chosen.stream().map(layout -> layout.record));
    LoopFactory<CodecChain> factory =
        FACTORIES.get(anchor).computeIfAbsent(chosen, CodecChainWriter::new);
    return requireNonNullElse(LoopCache.of(anchor).loopFrom(factory, visits), EMPTY);
  }

  /**
   * Returns the record in a slot of a codec's columns, or null if the codec is not in the chain.
   */
  public @Nullable Object read(Object codec, int slot) {
    return null;
  }

  /**
   * Stores a record through its codec, which throws if it refuses the record. Returns false, and
   * does nothing, if the record's class is not in the chain.
   */
  public boolean write(Object codec, int slot, Object record) {
    return false;
  }
}
