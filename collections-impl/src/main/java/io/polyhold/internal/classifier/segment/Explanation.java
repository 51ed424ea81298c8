package io.polyhold.internal.classifier.segment;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.api.Handlers;
import io.polyhold.internal.classifier.loop.Specializer;
import io.polyhold.internal.classifier.storage.ColumnStorage;
import io.polyhold.internal.classifier.storage.RecordLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Formats the table that {@code explain()} returns: how each segment of a range is stored, and why.
 */
public final class Explanation {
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
    return segment.storage instanceof ColumnStorage columns
        ? new Row(type, size, "packed", columns.layout.remarks(handlers))
        : new Row(
            type, size, "by reference", List.of(whyNotPacked(segment, packingKinds, handlers)));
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
