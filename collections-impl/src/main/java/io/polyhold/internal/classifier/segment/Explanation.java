package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.Handlers;
import io.polyhold.internal.bytecode.CodeLengths;
import io.polyhold.internal.classifier.loop.Specializer;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import io.polyhold.internal.element.Library;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Formats the table that {@code explain()} returns: how each segment of a range is stored, and why.
 */
public final class Explanation {
  /** HotSpot's default {@code FreqInlineSize}. */
  private static final int MAX_INLINED_BYTES = 325;

  private static final int MAX_NAMED_METHODS = 5;

  private record Row(String type, String size, String storage, List<String> notes) {}

  private Explanation() {}

  /**
   * Returns the table of some segments.
   *
   * @param packingKinds the containers to use for packing, or null if this container packs
   */
  public static String of(
      SegmentArray[] segments, Handlers handlers, @Nullable String packingKinds) {
    List<Row> rows = new ArrayList<>(List.of(new Row("Class", "Size", "Stored", List.of("Notes"))));
    for (SegmentArray segment : segments) {
      rows.add(rowOf(segment, packingKinds, handlers));
    }
    String columns =
        "%-"
            + widest(rows, Row::type)
            + "s  %"
            + widest(rows, Row::size)
            + "s  %-"
            + widest(rows, Row::storage)
            + "s  %s";
    StringBuilder table = new StringBuilder();
    for (Row row : rows) {
      List<String> notes = row.notes().isEmpty() ? List.of("") : row.notes();
      table
          .append(
              columns
                  .formatted(row.type(), row.size(), row.storage(), notes.get(0))
                  .stripTrailing())
          .append('\n');
      notes.stream()
          .skip(1)
          .forEach(note -> table.append(columns.formatted("", "", "", note)).append('\n'));
    }
    return table.append(Specializer.warning()).toString();
  }

  private static int widest(List<Row> rows, Function<Row, String> cell) {
    return rows.stream().map(cell).mapToInt(String::length).max().orElseThrow();
  }

  private static Row rowOf(SegmentArray segment, @Nullable String packingKinds, Handlers handlers) {
    String name = segment.type.getTypeName();
    String type = name.substring(name.lastIndexOf('.') + 1);
    String size = String.format(Locale.ROOT, "%,d", segment.size);
    List<String> notes =
        new ArrayList<>(
            segment.storage instanceof ColumnStorage columns
                ? columns.layout.remarks(handlers)
                : List.of(whyNotPacked(segment, packingKinds, handlers)));
    if (Library.ASM.isAvailable()) {
      addLargeMethods(segment, notes);
    }
    return new Row(type, size, segment.isPacked() ? "packed" : "by reference", notes);
  }

  /** Looks at the class and at what it inherits, except from the JDK. */
  private static void addLargeMethods(SegmentArray segment, List<String> notes) {
    Set<Class<?>> owners = new LinkedHashSet<>();
    addSupertypes(segment.type, owners);
    String cost = segment.isPacked() ? "allocates each record" : "gains little";
    owners.stream()
        .flatMap(owner -> CodeLengths.of(owner).entrySet().stream())
        .filter(method -> method.getValue() > MAX_INLINED_BYTES)
        // Only a packed record's constructor runs in a loop.
        .filter(method -> !method.getKey().matches(segment.isPacked() ? "<clinit>" : "<.*"))
        .limit(MAX_NAMED_METHODS)
        .forEach(
            method ->
                notes.add(
                    "%s is too large to inline (%s bytes, over %s), so a loop that calls it %s: split it"
                        .formatted(
                            method.getKey().replace("<init>", "its constructor"),
                            method.getValue(),
                            MAX_INLINED_BYTES,
                            cost)));
  }

  private static void addSupertypes(@Nullable Class<?> type, Set<Class<?>> found) {
    if (type != null && !type.getName().startsWith("java.") && !type.isArray() && found.add(type)) {
      addSupertypes(type.getSuperclass(), found);
      Arrays.stream(type.getInterfaces()).forEach(each -> addSupertypes(each, found));
    }
  }

  private static String whyNotPacked(
      SegmentArray segment, @Nullable String packingKinds, Handlers handlers) {
    String classReason = RecordLayout.whyNone(segment.type, handlers);
    if (classReason != null) {
      return classReason;
    } else if (packingKinds != null) {
      return "this container does not pack: use " + packingKinds;
    }
    return "an element did not fit in columns, since "
        + requireNonNullElse(segment.unpackedBecause, "its constructor alters a copied value");
  }
}
