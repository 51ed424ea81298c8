package io.polyhold.perf;

import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Objects that were not made for a benchmark: the syntax trees that javac parses our sources to.
 */
@State(Scope.Thread)
public class TreeBenchmark {
  @Param("100000")
  public int size;

  @Param({"false", "true"})
  public boolean classified;

  private final List<Tree> list = new ArrayList<>();
  private final Classifier<Tree> classifier = new ArrayClassifier<>();

  @Setup
  public void setUp() throws IOException {
    Pollution.ofLoops();
    Collection<Tree> nodes = classified ? classifier : list;
    TreeScanner<@Nullable Void, @Nullable Void> collect =
        new TreeScanner<>() {
          @Override
          public @Nullable Void scan(@Nullable Tree node, @Nullable Void unused) {
            if (node != null && nodes.size() < size) {
              nodes.add(node);
            }
            return super.scan(node, null);
          }
        };
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
            javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> all = Files.walk(Path.of("collections-impl", "src"))) {
      var sources =
          files.getJavaFileObjectsFromPaths(
              all.filter(file -> file.toString().endsWith(".java")).sorted().toList());
      collect.scan(
          ((JavacTask) javac.getTask(null, files, null, null, null, sources)).parse(), null);
    }
    if (nodes.size() < size) {
      throw new IllegalStateException("The sources have only " + nodes.size() + " nodes");
    }
  }

  @Benchmark
  public int countCalls() {
    if (classified) {
      return classifier.count(TreeBenchmark::isCall);
    }
    int count = 0;
    for (Tree node : list) {
      count += isCall(node) ? 1 : 0;
    }
    return count;
  }

  @SuppressWarnings("PreferInstanceofOverGetKind") // The virtual call is what is measured.
  private static boolean isCall(Tree node) {
    return node.getKind() == Tree.Kind.METHOD_INVOCATION;
  }
}
