package io.polyhold.perf.report;

import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The times that the ray tracer example prints, on each JVM. */
final class RenderReport {
  private static final List<String> ROWS = List.of("The first picture", "The median picture");
  private static final Pattern TIMES =
      Pattern.compile("ArrayList ([\\d,]+) ms, PackedClassifier ([\\d,]+) ms");

  private RenderReport() {}

  static String table(List<Bench> jvms) throws IOException, InterruptedException {
    Table table = new Table("Work", "JDK", "`PackedClassifier`", "`ArrayList`", "Ratio");
    for (Bench jvm : jvms) {
      String version = Programs.versionOf(jvm.java());
      List<MatchResult> times =
          TIMES.matcher(Programs.example(jvm.java(), "render")).results().toList();
      for (int row = 0; row < ROWS.size(); row++) {
        Figure list = figure(times.get(row).group(1));
        Figure packed = figure(times.get(row).group(2));
        String work = ROWS.get(row);
        String ratio = Target.SPEED_UP.judge(work, packed, "`ArrayList`", list);
        table.row(work, version, packed, list, ratio);
      }
    }
    return table.toString();
  }

  private static Figure figure(String milliseconds) {
    return new Figure(Double.parseDouble(milliseconds.replace(",", "")), 0);
  }
}
