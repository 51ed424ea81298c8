package io.polyhold.internal.classifier.stream;

import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.classifier.list.ListSpliterator;
import io.polyhold.internal.classifier.list.ListStore;
import io.polyhold.internal.classifier.loop.ClassChain;
import java.util.List;
import java.util.function.IntFunction;
import org.objectweb.asm.Label;

/**
 * Reads a list in order, through a {@linkplain ClassChain chain} that has the stages once for each
 * class. The loop's class data are the classes of the {@linkplain ListStore#keyAt keys}:
 *
 * <pre>{@code
 * Object key = list.keyAt(position);
 * if (key.getClass() == Circle.class) {
 *   stages(key);
 * } else if (key.getClass() == BoxCodec.class) {
 *   stages(key.apply(list.slotAt(position)));
 * } else {
 *   misses++;
 *   stages(list.read(position));
 * }
 * }</pre>
 *
 * <p>After a mispredicted test, the processor must load the next key before it can find its next
 * mistake. So a long chain loads each key one element ahead, and again only if the list is written.
 */
final class ChainReading extends Reading {
  /** A shorter chain is often predicted, and looking ahead would then only add work. */
  private static final int MIN_LENGTH_TO_LOOK_AHEAD = 3;

  /** For each class of the chain, whether it is a codec's. */
  private final List<Boolean> packed;

  private final Local list;
  private final Local positions;
  private final Local expectedStamp;
  private final Local misses;

  /** The list's version when the current element was read. */
  private final Local version;

  private final Local nextKey;

  ChainReading(Frame frame, List<Boolean> packed) {
    super(frame);
    this.packed = packed;
    code.load(frame.source());
    code.cast(ListSpliterator.class);
    Local source = code.keep(ListSpliterator.class);
    code.get(source, "list");
    list = code.keep(ListStore.class);
    code.get(source, "positions");
    positions = code.keep(int[].class);
    ask("stamp");
    expectedStamp = code.keep(int.class);
    code.loadDefault(int.class);
    misses = code.keep(int.class);
    code.loadDefault(Object.class);
    nextKey = code.keep(Object.class);
    ask("version");
    code.visitInsn(ICONST_1);
    code.visitInsn(ISUB); // Differs from the list's, so the first key is loaded.
    version = code.keep(int.class);
  }

  @Override
  void readElement(Stages stages) {
    Local position = positionOf(frame.index());
    Local key =
        packed.size() < MIN_LENGTH_TO_LOOK_AHEAD ? loadKey(position) : loadKeyAhead(position);
    code.testClasses(
        key,
        0,
        packed.size(),
        link -> {
          if (packed.get(link)) {
            stages.write(readRecord(key, position));
          } else {
            code.load(key);
            code.store(frame.element());
            stages.write(null);
          }
        });
    code.visitIincInsn(misses.slot(), 1);
    ask("read", position);
    code.store(frame.element());
    stages.write(null);
  }

  private Local loadKey(Local position) {
    ask("version");
    code.store(version);
    ask("keyAt", position);
    return code.keep(Object.class);
  }

  private Local loadKeyAhead(Local position) {
    Label unchanged = new Label();
    ask("version");
    code.load(version);
    code.visitJumpInsn(IF_ICMPEQ, unchanged);
    code.load(loadKey(position));
    code.store(nextKey);
    code.visitLabel(unchanged);
    code.load(nextKey);
    Local key = code.keep(Object.class);

    Label last = new Label();
    code.load(frame.index());
    Local nextIndex = code.keep(int.class);
    code.visitIincInsn(nextIndex.slot(), 1);
    code.load(nextIndex, frame.to());
    code.visitJumpInsn(IF_ICMPGE, last);
    ask("keyAt", positionOf(nextIndex));
    code.store(nextKey);
    code.load(nextKey);
    code.call(Object.class, "getClass"); // Its null check keeps the JIT from putting the load off.
    code.visitInsn(POP);
    code.visitLabel(last);
    return key;
  }

  private Local positionOf(Local index) {
    Label found = new Label();
    code.load(index);
    Local position = code.keep(int.class);
    code.load(positions);
    code.visitJumpInsn(IFNULL, found);
    code.load(positions, position);
    code.visitInsn(IALOAD);
    code.store(position);
    code.visitLabel(found);
    return position;
  }

  private Reread readRecord(Local codec, Local position) {

    Runnable read =
        () -> {
          code.load(codec);
          ask("slotAt", position);
          code.call(IntFunction.class, "apply");
          code.store(frame.element());
        };
    read.run();
    return changed -> {
      ask("version");
      code.load(version);
      code.visitJumpInsn(IF_ICMPNE, changed);
      read.run();
    };
  }

  @Override
  void afterElement() {
    ask("stamp");
    code.load(expectedStamp);
    code.visitJumpInsn(IF_ICMPNE, frame.exit());
  }

  @Override
  void afterLoop() {
    code.load(frame.traversal(), misses);
    code.field(PUTFIELD, Traversal.class, "misses");
  }

  private void ask(String method, Local... arguments) {
    code.load(list);
    code.load(arguments);
    code.call(ListStore.class, method);
  }
}
