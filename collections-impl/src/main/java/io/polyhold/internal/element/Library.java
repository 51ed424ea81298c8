package io.polyhold.internal.element;

import java.io.Serial;
import java.util.List;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.block.comparator.primitive.IntComparator;
import org.eclipse.collections.impl.list.primitive.LongInterval;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A library that only some features need, so that a program may exclude it, or may get an old
 * version through another dependency. A feature asks here before it touches the library, because
 * the JVM's own error would name neither the jar nor the version.
 *
 * <p>Each probe uses the library rather than its name or its manifest, which would not survive
 * shading.
 */
public enum Library {
  /** Writes the classes that copy fields, pack records, fuse streams and forward to rich views. */
  ASM("org.ow2.asm:asm", "7.0") {
    @Override
    Object probe() {
      return new AsmProbe();
    }
  },

  /** The interfaces, which the containers' signatures name. Copies can do without them. */
  ECLIPSE_API("org.eclipse.collections:eclipse-collections-api", "10.3.0") {
    @Override
    Object probe() {
      return RichIterable.class; // Any version has it. The next probe checks both jars.
    }
  },

  /** The implementation jar. With one before 10.3.0, some methods of a rich view are abstract. */
  ECLIPSE_COLLECTIONS("org.eclipse.collections:eclipse-collections", "10.3.0") {
    @Override
    Object probe() {
      return List.of(IntComparator.class, LongInterval.class); // Each is new in its jar.
    }
  };

  /** The least version of ASM, as its visitors know it. */
  public static final int ASM_API = Opcodes.ASM7;

  private final String artifact;
  private final String leastVersion;

  /** Null until the first probe. Threads may race to set it. */
  @SuppressWarnings("ImmutableEnumChecker")
  private @Nullable Boolean available;

  Library(String artifact, String leastVersion) {
    this.artifact = artifact;
    this.leastVersion = leastVersion;
  }

  /** Throws unless the library is present and recent enough. */
  abstract Object probe();

  /**
   * Makes sure that a feature can use this library.
   *
   * @param feature the subject of the error's message
   * @throws Unavailable if the library is missing or too old
   */
  public void requireFor(String feature) {
    if (!isAvailable()) {
      throw new Unavailable(neededFor(feature));
    }
  }

  public boolean isAvailable() {
    Boolean known = available;
    if (known == null) {
      try {
        var unused = probe();
        known = true;
      } catch (LinkageError | IllegalArgumentException missingOrTooOld) {
        known = false;
      }
      available = known;
    }
    return known;
  }

  /** Says what a feature lacks while this library is not available, and what to do. */
  public String neededFor(String feature) {
    return """
        %s needs %s %s or later, which is missing or too old: add such a version to the class \
        path, and remove any older one"""
        .formatted(feature, artifact, leastVersion);
  }

  /** Says that a library is missing or too old. */
  public static final class Unavailable extends LinkageError {
    @Serial private static final long serialVersionUID = 1;

    private Unavailable(String message) {
      super(message);
    }
  }

  /** ASM refuses to construct a visitor for a version that is later than its own. */
  private static final class AsmProbe extends MethodVisitor {
    AsmProbe() {
      super(ASM_API);
    }
  }
}
