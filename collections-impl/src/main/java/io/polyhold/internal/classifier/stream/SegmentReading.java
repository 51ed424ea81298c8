package io.polyhold.internal.classifier.stream;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;

import io.polyhold.internal.bytecode.Bytecode.Local;
import io.polyhold.internal.classifier.loop.ModificationCounter;
import io.polyhold.internal.classifier.loop.SegmentAccess;
import io.polyhold.internal.classifier.loop.SegmentContents;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.ReferenceStorage;
import io.polyhold.internal.classifier.storage.Storage;
import java.util.function.IntFunction;
import org.objectweb.asm.Label;

/** Reads a segment of one class. The loop's class data are those of its {@link SegmentAccess}. */
final class SegmentReading extends Reading {
  private final SegmentAccess access;
  private final Local segment;
  private final Local watched;
  private final Local expectedModCount;
  private final Local storage;

  /** The array or the codec. */
  private final Local data;

  /** The segment's version when the element was read. */
  private final Local version;

  SegmentReading(Frame frame, SegmentAccess access) {
    super(frame);
    this.access = access;
    code.get(frame.traversal(), "segment");
    segment = code.keep(SegmentContents.class);
    code.get(frame.traversal(), "watched");
    watched = code.keep(ModificationCounter.class);
    code.get(watched, "modCount");
    expectedModCount = code.keep(int.class);
    code.get(segment, "storage");
    storage = code.keep(Storage.class);
    Class<?> kind = access.codec == null ? ReferenceStorage.class : ColumnStorage.class;
    code.load(storage);
    code.cast(kind);
    code.field(GETFIELD, kind, access.codec == null ? "items" : "reader");
    data = code.keep(Object.class);
    version = code.declare(int.class);
  }

  @Override
  void beforeElement() {
    if (access.codec != null) {
      // Storing an element that columns cannot hold unpacks the segment, even in mid-loop.
      code.get(segment, "storage");
      code.load(storage);
      code.visitJumpInsn(IF_ACMPNE, frame.exit());
      code.get(segment, "version");
      code.store(version);
    }
  }

  @Override
  void readElement(Stages stages) {
    read();
    stages.write(access.codec == null ? null : this::readAgain);
  }

  private void read() {
    code.load(data);
    if (access.indirect) {
      code.load(segment, frame.index());
      code.call(SegmentContents.class, "slotOf");
    } else {
      code.load(frame.index());
    }
    if (access.codec == null) {
      code.loadClassData(0);
      code.loadClassData(2);
      code.call(FusedLoop.class, "item");
    } else {
      code.call(IntFunction.class, "apply");
    }
    code.store(frame.element());
  }

  private void readAgain(Label changed) {
    code.get(segment, "version");
    code.load(version);
    code.visitJumpInsn(IF_ICMPNE, changed);
    code.get(segment, "storage");
    code.load(storage);
    code.visitJumpInsn(IF_ACMPNE, changed);
    read();
  }

  @Override
  void afterElement() {
    code.load(watched, expectedModCount);
    code.call(ModificationCounter.class, "checkUnchanged");
  }
}
