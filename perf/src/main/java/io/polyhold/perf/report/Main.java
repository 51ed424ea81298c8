package io.polyhold.perf.report;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Measures, prints each figure with its target, and rewrites the results and their summaries. */
public final class Main {
  static final Results RESULTS =
      new Results(
          Path.of("perf", "results.md"),
          List.of(
              ProgramTable.section(),
              ListTables.byReference(),
              ListTables.packed(),
              ListTables.small(),
              ClassifierTables.ordinaryCode(),
              QueryTable.section(),
              ClassifierTables.extremes(),
              OwnerTables.containers(),
              OwnerTables.closing(),
              CopyTables.copying(),
              CopyTables.serialization(),
              CostTables.warmUp(),
              CostTables.memory()));

  private Main() {}

  /**
   * Takes a list of words with commas between them, and then a second java executable or "none".
   * The words name sections, or else all are measured. With the word "quick" there is one fork, and
   * with "release" the peer is the latest release. Those two only print.
   */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    List<String> words = new ArrayList<>(List.of(arguments[0].split(",", -1)));
    words.remove("full");
    boolean quick = words.remove("quick");
    boolean besideRelease = words.remove("release");
    List<Section> chosen = sectionsNamed(words);
    List<Bench> jdks =
        Stream.of(Commands.JAVA, arguments[1])
            .filter(java -> !java.equals("none"))
            .map(java -> new Bench(java, quick ? 1 : 3))
            .toList();
    if (besideRelease) {
      for (Bench jdk : jdks) {
        Release.compare(chosen.stream().flatMap(each -> each.rows().stream()).toList(), jdk);
      }
      return;
    }
    for (Section section : chosen) {
      String table = section.measurement().apply(jdks);
      if (quick) {
        System.out.println(table);
      } else {
        int cores = Runtime.getRuntime().availableProcessors();
        RESULTS.update(
            section, table + "\nMeasured on %s, %d cores.\n".formatted(processor(), cores));
      }
    }
    if (!quick) {
      new Summaries(RESULTS).write();
    }
  }

  private static List<Section> sectionsNamed(List<String> names) {
    List<String> known = RESULTS.sections().stream().map(Section::name).toList();
    if (!known.containsAll(names)) {
      throw new IllegalArgumentException("Name full, quick, release, or some of " + known);
    }
    return RESULTS.sections().stream()
        .filter(section -> names.isEmpty() || names.contains(section.name()))
        .toList();
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    return (Files.exists(info) ? Files.readAllLines(info) : List.<String>of())
        .stream()
            .filter(line -> line.matches("(model name|cpu family)\\s*:.*"))
            .limit(2)
            .map(line -> line.replaceFirst("model name\\s*: |cpu ", "").replaceFirst("\\s*:", ""))
            .reduce((family, model) -> model + " (" + family + ")")
            .orElse("unknown");
  }
}
