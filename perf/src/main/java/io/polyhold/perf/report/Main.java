package io.polyhold.perf.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Measures everything, and replaces the marked sections of the performance page. */
public final class Main {
  private static final Path PAGE = Path.of("docs", "performance.md");

  private Main() {}

  /**
   * Takes "full", "quick", or the names of sections to print without changing the page; and then a
   * second java executable for the classifier's targets, or "none".
   */
  public static void main(String[] arguments) throws Exception {
    Bench.Effort effort = arguments[0].equals("full") ? Bench.Effort.FULL : Bench.Effort.QUICK;
    Bench jvm = new Bench(Programs.JAVA, effort);
    List<Bench> jvms =
        arguments[1].equals("none") ? List.of(jvm) : List.of(jvm, new Bench(arguments[1], effort));
    Map<String, Callable<String>> sections = new LinkedHashMap<>();
    sections.put("classifier", () -> ClassifierReport.targets(jvms));
    sections.put("peers", () -> ClassifierReport.peers(jvm, PAGE.resolveSibling("charts")));
    sections.put("costs", () -> ClassifierReport.costs(jvm));
    sections.put("containers", () -> ContainerReport.plain(jvm));
    sections.put("closeable", () -> ContainerReport.closeable(jvm));
    sections.put("bulk", () -> ContainerReport.bulk(jvm));
    sections.put("memory", ContainerReport::memory);
    sections.put("copying", () -> ContainerReport.copying(jvm));
    sections.put("handles", () -> ContainerReport.handles(jvm));
    sections.put("method", () -> method(effort));

    if (arguments[0].matches("full|quick")) {
      String page = Files.readString(PAGE);
      for (Map.Entry<String, Callable<String>> section : sections.entrySet()) {
        page = replace(page, section.getKey(), section.getValue().call());
      }
      Files.writeString(PAGE, page);
    } else {
      for (String name : arguments[0].split(",", -1)) {
        System.out.println(
            requireNonNull(
                    sections.get(name), () -> "Name full, quick, or some of " + sections.keySet())
                .call());
      }
    }
  }

  private static String replace(String page, String section, String content) {
    String opening = "<!-- measured: " + section + " -->\n";
    int start = page.indexOf(opening) + opening.length();
    if (start < opening.length()) {
      throw new IllegalStateException(PAGE + " lacks the line " + opening);
    }
    return page.substring(0, start) + content + page.substring(page.indexOf("<!-- end -->", start));
  }

  private static String method(Bench.Effort effort) throws IOException {
    Table table = new Table("Setting", "Value");
    table.row(
        "Processor", processor() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
    table.row("System", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    table.row(
        "JVM",
        System.getProperty("java.vm.name")
            + " "
            + System.getProperty("java.version")
            + ", `"
            + String.join(" ", Bench.FLAGS)
            + "`");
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
