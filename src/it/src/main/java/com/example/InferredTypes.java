package com.example;

import io.polyhold.sequence.OwningArrayList;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Checks the types that the compiler infers where two containers meet. There are too many pairs to
 * write out, so this writes a program, and builds and runs it the way that it is run itself.
 */
final class InferredTypes {
  private static final String LIBRARY =
      OwningArrayList.class.getPackageName().replace("sequence", "");
  private static final boolean NAMED = InferredTypes.class.getModule().isNamed();
  private static final String PATH_OPTION = NAMED ? "--module-path" : "--class-path";
  private static final String PATH =
      System.getProperty(NAMED ? "jdk.module.path" : "java.class.path");

  /** Within a family, any two have a {@code size()} in common. */
  private static final List<List<String>> FAMILIES =
      List.of(
          List.of(
              "sequence.OwningArrayList<String>()",
              "sequence.OwningLinkedList<String>()",
              "sequence.OwningArray<String>(1, index -> \"\")",
              "sequence.OwningArrayDeque<String>()",
              "sequence.OwningRing<String>(1)",
              "associative.OwningHashSet<String>()",
              "associative.OwningTreeSet<String>()",
              "associative.OwningHashMultiset<String>()",
              "associative.OwningTreeMultiset<String>()",
              "classifier.ClassifiedArrayList<String>()",
              "classifier.PackedArrayList<String>()",
              "classifier.ArrayClassifier<String>()",
              "classifier.PackedClassifier<String>()"),
          List.of(
              "associative.OwningHashMap<String, String>()",
              "associative.OwningLruMap<String, String>(9)",
              "associative.OwningTreeMap<String, String>()",
              "classifier.HashClassifier<String, String>()",
              "classifier.PackedHashClassifier<String, String>()"),
          List.of(
              "associative.OwningHashMultimap<String, String>()",
              "associative.OwningTreeMultimap<String, String>()"));

  private static final String PAIR =
      """
      {
        var one = new %1$s;
        var other = new %2$s;
        var either = arguments.length == 0 ? one : other;
        java.util.function.IntSupplier call = either::%3$s;
        call.getAsInt();
        either.%3$s();
        java.util.List.of(one, other).forEach(each -> each.%3$s());
        for (var each : java.util.Arrays.asList(one, other)) {
          each.close();
        }
      }
      """;

  private static final String PROGRAM =
      """
      package trial;

      public class Trial {
        public static void main(String[] arguments) throws Exception {
          %s
        }

        static void reflect(Object container) {
          for (var method : container.getClass().getMethods()) {
            boolean isStatic = java.lang.reflect.Modifier.isStatic(method.getModifiers());
            if (!method.canAccess(isStatic ? null : container)) {
              throw new AssertionError("Cannot call " + method);
            }
          }
        }
      }
      """;

  private final Path directory;

  InferredTypes(Path directory) {
    this.directory = directory;
  }

  /** Returns whether a program that uses every pair, and reflects on each class, runs. */
  boolean areAccessible() throws IOException, InterruptedException {
    List<String> all = FAMILIES.stream().flatMap(List::stream).toList();
    StringBuilder body = new StringBuilder();
    for (String one : all) {
      body.append("reflect(new %s%s);".formatted(LIBRARY, one));
      for (String other : all.subList(0, all.indexOf(one))) {
        boolean related =
            FAMILIES.stream().anyMatch(family -> family.containsAll(List.of(one, other)));
        body.append(PAIR.formatted(LIBRARY + one, LIBRARY + other, related ? "size" : "hashCode"));
      }
    }
    String errors = compile(PROGRAM.formatted(body));
    System.err.print(errors);
    return errors.isEmpty() && run() == 0;
  }

  /** Returns whether the compiler refuses a subclass of each abstract superclass. */
  boolean cannotBeExtended() throws IOException, ClassNotFoundException {
    Set<Class<?>> bases = new HashSet<>();
    for (String container : FAMILIES.stream().flatMap(List::stream).toList()) {
      Class<?> type = Class.forName(LIBRARY + container.substring(0, container.indexOf('<')));
      Stream.<Class<?>>iterate(
              type.getSuperclass(),
              base -> base.getName().startsWith(LIBRARY),
              Class::getSuperclass)
          .forEach(bases::add);
    }
    for (Class<?> base : bases) {
      String errors =
          compile("package trial; abstract class Trial extends " + base.getName() + " {}");
      if (!errors.matches(
          "(?s).*(cant.inherit.from.sealed|not.def.public.cant.access|cant.apply.symbol).*")) {
        return false;
      }
    }
    return !bases.isEmpty();
  }

  private String compile(String source) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("-XDrawDiagnostics", PATH_OPTION, PATH, "-d", directory.toString()));
    Files.createDirectories(directory);
    arguments.add(Files.writeString(directory.resolve("Trial.java"), source).toString());
    if (NAMED) {
      String module = "module trial { requires io.polyhold; }";
      arguments.add(Files.writeString(directory.resolve("module-info.java"), module).toString());
    }
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(writer, writer, arguments.toArray(String[]::new));
    return status == 0 ? "" : output.toString();
  }

  private int run() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String main = NAMED ? "--module=trial/trial.Trial" : "trial.Trial";
    return new ProcessBuilder(java, PATH_OPTION, PATH + File.pathSeparator + directory, main)
        .inheritIO()
        .start()
        .waitFor();
  }
}
