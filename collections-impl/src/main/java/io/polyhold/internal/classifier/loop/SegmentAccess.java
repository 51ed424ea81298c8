package io.polyhold.internal.classifier.loop;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** What a specialized loop knows about the segments that it reads. */
public final class SegmentAccess {
  static final ElementAccess PLAIN = new AccessTemplate();

  /** For a loop that serves any segment. */
  public static final SegmentAccess ANY = new SegmentAccess(null, null, false);

  /** The exact class of the elements, or null if it may be any. */
  public final @Nullable Class<?> type;

  /** The class of the record's codec, or null unless the loop is over columns. */
  public final @Nullable Class<?> codec;

  /** Whether an element's {@linkplain SegmentContents#slotOf slot} may differ from its index. */
  public final boolean indirect;

  /** Null until a loop needs it. If threads race to set it, their loops have one each. */
  private @Nullable ElementAccess elements;

  SegmentAccess(@Nullable Class<?> type, @Nullable Class<?> codec, boolean indirect) {
    this.type = type;
    this.codec = codec;
    this.indirect = indirect;
  }

  /**
   * Returns a loop's class data: the element class, the codec's class, the class of the array of
   * references, and any class if the access is indirect. Each may be null.
   */
  public @Nullable Object[] classData() {
    // An indirect segment's array may hold other classes too.
    Class<?> arrayType = type == null || indirect ? Object[].class : type.arrayType();
    return new Object[] {type, codec, arrayType, indirect ? type : null};
  }

  ElementAccess elements() {
    ElementAccess known = elements;
    if (known == null) {
      known =
          requireNonNullElse(
              Specializer.copy(AccessTemplate.class, ElementAccess.class, classData()), PLAIN);
      elements = known;
    }
    return known;
  }
}
