package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * Measures, prints each figure with its target, and replaces the marked sections of the performance
 * page and the summaries of them.
 */
public final class Main {
  private Main() {}

  /**
   * Takes "full", the names of some sections, or "quick", which leaves the page alone; and then a
   * second java executable for the classifiers' tables, or "none".
   */
  public static void main(String[] arguments) throws Exception {
    boolean quick = arguments[0].equals("quick");
    Bench.Effort effort = quick ? Bench.Effort.QUICK : Bench.Effort.FULL;
    Bench jvm = new Bench(Programs.JAVA, effort);
    List<Bench> jvms =
        arguments[1].equals("none") ? List.of(jvm) : List.of(jvm, new Bench(arguments[1], effort));
    Map<String, Callable<String>> sections = new LinkedHashMap<>();
    Path charts = quick ? Path.of("perf", "target", "charts") : Path.of("docs", "charts");
    sections.put("lists", () -> Comparison.table(ListReport.byReference(), jvms));
    sections.put("packed-lists", () -> Comparison.table(ListReport.packed(), jvms));
    sections.put("small", () -> Comparison.table(ListReport.small(), jvms));
    sections.put("list-memory", ListReport::memory);
    sections.put("streams", () -> Comparison.table(OrdinaryCodeReport.streams(), jvms));
    sections.put("loops", () -> Comparison.table(OrdinaryCodeReport.loops(), jvms));
    sections.put("queries", () -> Comparison.table(QueryReport.rows(), jvms));
    sections.put("flat", () -> Comparison.table(OrdinaryCodeReport.flat(), jvms));
    sections.put("bytes", () -> OrdinaryCodeReport.allocation(jvms));
    sections.put("render", () -> RenderReport.table(jvms));
    sections.put("packed", () -> Comparison.table(PackedReport.loops(), jvms));
    sections.put("allocating", () -> Comparison.table(PackedReport.allocatingLoops(), jvms));
    sections.put("layouts", () -> Comparison.table(ClassifierReport.layouts(), jvms));
    sections.put("classes", () -> Comparison.table(ClassifierReport.manyClasses(), jvms));
    sections.put("variations", () -> Comparison.table(ClassifierReport.variations(), List.of(jvm)));
    sections.put("peers", () -> ClassifierReport.peers(jvm, charts));
    sections.put("changes", () -> Comparison.table(PackedReport.changes(), jvms));
    sections.put("costs", () -> ClassifierReport.costs(jvm));
    sections.put("serial", () -> SerialReport.table(jvms));
    sections.put("kryo", () -> Comparison.table(OwnerReport.kryo(), jvms));
    sections.put("concurrent", () -> Comparison.table(OwnerReport.concurrent(), jvms));
    sections.put("containers", () -> ContainerReport.plain(jvm));
    sections.put("others", () -> ContainerReport.others(jvm));
    sections.put("adapters", () -> ContainerReport.adapters(jvm));
    sections.put("closeable", () -> ContainerReport.closeable(jvm));
    sections.put("bulk", () -> ContainerReport.bulk(jvm));
    sections.put("growth", ContainerReport::growth);
    sections.put("memory", ContainerReport::memory);
    sections.put("copying", () -> ContainerReport.copying(jvm));
    sections.put("small-copies", () -> Comparison.table(DeepCopyReport.smallRows(), jvms));
    sections.put("deep", () -> Comparison.table(DeepCopyReport.rows(), jvms));
    sections.put("first", DeepCopyReport::firstCopy);
    sections.put("handles", () -> ContainerReport.handles(jvm));
    sections.put("cache", () -> ContainerReport.cache(jvm));
    sections.put("method", () -> method(effort));

    List<String> chosen =
        arguments[0].matches("full|quick")
            ? List.copyOf(sections.keySet())
            : List.of(arguments[0].split(",", -1));
    if (!sections.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("Name full, quick, or some of " + sections.keySet());
    }
    for (String name : chosen) {
      String content = requireNonNull(sections.get(name)).call();
      if (!name.equals("method")) { // Tables can be rerun one by one, on any machine.
        content +=
            "\nMeasured on %s, %d cores.\n"
                .formatted(processor(), Runtime.getRuntime().availableProcessors());
      }
      if (quick) {
        System.out.println(content);
      } else {
        Page.PERFORMANCE.replace("measured: " + name, content);
      }
    }
    if (!quick) {
      Summaries.write();
    }
  }

  private static String method(Bench.Effort effort) {
    Table table = new Table("Setting", "Value");
    table.row("System", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    table.row("JVM", System.getProperty("java.vm.name") + ", with default flags");
    table.row("Each time", effort.describe());
    return table.toString();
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
