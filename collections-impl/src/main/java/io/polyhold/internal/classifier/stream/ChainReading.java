package io.polyhold.internal.classifier.stream;

import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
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
 */
final class ChainReading extends Reading {
  /** For each class of the chain, whether it is a codec's. */
  private final List<Boolean> packed;

  private final Local list;
  private final Local positions;
  private final Local expectedStamp;
  private final Local misses;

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
  }

  @Override
  void readElement(Stages stages) {
    Local position = findPosition();
    ask("keyAt", position);
    Local key = code.keep(Object.class);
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

  private Local findPosition() {
    Label found = new Label();
    code.load(frame.index());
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
    ask("version");
    Local version = code.keep(int.class);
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
