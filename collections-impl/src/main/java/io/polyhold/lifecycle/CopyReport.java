package io.polyhold.lifecycle;

import io.polyhold.internal.copy.Survey;
import io.polyhold.internal.copy.TrialCopy.Fate;
import io.polyhold.internal.copy.rule.Immutables;
import io.polyhold.internal.copy.rule.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of {@link Copies#explain}. */
final class CopyReport {
  private final Map<Class<?>, Row> rows = new LinkedHashMap<>();

  /** The objects of one class. */
  private record Row(Class<?> type, Survey.Node first, Map<Fate, Integer> counts) {
    int count(Fate... fates) {
      return Stream.of(fates).mapToInt(fate -> counts.getOrDefault(fate, 0)).sum();
    }

    int copied() {
      return count(Fate.COPIED, Fate.COPIED_SLOWLY, Fate.COPIED_NEEDLESSLY);
    }

    String name() {
      return type.isHidden()
          ? "a lambda of " + type.getNestHost().getTypeName()
          : type.getTypeName();
    }

    /** Returns the path in the words of an error message. */
    String path() {
      Refusal steps = new Refusal(type, "");
      first.steps().forEach(steps::within);
      return first.holder() == null ? "the root" : steps.path();
    }
  }

  void add(Survey.Node node, Fate fate) {
    Class<?> type = node.value().getClass();
    if (fate == Fate.OMITTED || !Immutables.includes(type)) {
      rows.computeIfAbsent(type, key -> new Row(key, node, new EnumMap<>(Fate.class)))
          .counts()
          .merge(fate, 1, Integer::sum);
    }
  }

  @Override
  public String toString() {
    List<Row> sorted = new ArrayList<>(rows.values());
    sorted.sort(Comparator.comparingInt(Row::copied).reversed());
    int width = sorted.stream().mapToInt(row -> row.name().length()).reduce(5, Math::max);
    String format = "%-" + width + "s  %7s  %7s  %7s  %s\n";
    StringBuilder text =
        new StringBuilder(
            format.formatted("Class", "Copied", "Shared", "Omitted", "First reached at"));
    for (Row row : sorted) {
      text.append(
          format.formatted(
              row.name(),
              row.copied(),
              row.count(Fate.SHARED),
              row.count(Fate.OMITTED),
              row.path()));
    }
    List<Class<?>> copied =
        sorted.stream().filter(row -> row.copied() > 0).<Class<?>>map(Row::type).toList();
    note(
        text,
        "These are slow to copy, so share or omit them if you can",
        namesOf(row -> row.count(Fate.COPIED_SLOWLY) > 0));
    note(
        text,
        "These are immutable, so shareImmutables() would share them",
        namesOf(row -> row.count(Fate.COPIED_NEEDLESSLY) > 0));
    note(
        text,
        "These static fields may hold objects that were copied. If you compare those with ==, use shareConstantsOf(...) or share(...)",
        CopySuspects.staticFields(copied));
    note(
        text,
        "These may be hash tables, whose copies would not find a key that has no hashCode of its own. If so, register a copier",
        CopySuspects.hashTables(copied));
    return text.toString();
  }

  private List<String> namesOf(Predicate<Row> which) {
    return rows.values().stream().filter(which).map(Row::name).toList();
  }

  private static void note(StringBuilder text, String heading, List<String> names) {
    if (!names.isEmpty()) {
      text.append(
          names.stream().collect(Collectors.joining("\n  ", "\n" + heading + ":\n  ", "\n")));
    }
  }
}
