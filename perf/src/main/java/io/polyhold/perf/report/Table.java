package io.polyhold.perf.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A Markdown table. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(List<String> headings) {
    add(headings);
    add(Collections.nCopies(headings.size(), "---"));
  }

  Table(String... headings) {
    this(List.of(headings));
  }

  void add(List<?> cells) {
    text.append(
        cells.stream().map(Object::toString).collect(Collectors.joining(" | ", "| ", " |\n")));
  }

  void row(Object... cells) {
    add(List.of(cells));
  }

  /** Three significant digits, which is already more than repeats. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
