package io.polyhold.perf;

import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.PackedClassifier;
import io.polyhold.examples.bytecode.ClassFiles;
import io.polyhold.examples.bytecode.Inlining;
import io.polyhold.examples.bytecode.Instruction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The default example's questions, on the first so many instructions of java.base. */
@State(Scope.Thread)
public class BytecodeBenchmark {
  @Param("1500000")
  public int size;

  @Param({"ArrayList", "ArrayClassifier", "PackedClassifier"})
  public String kind = "";

  /** A field, so that the JIT cannot take it for a constant. */
  int limit = 325;

  private Collection<Instruction> code = List.of();

  @Setup
  public void setUp() throws IOException {
    Pollution.ofLoops();
    Pollution.ofEvents();
    code =
        switch (kind) {
          case "ArrayList" -> new ArrayList<>();
          case "ArrayClassifier" -> new ArrayClassifier<>();
          default -> new PackedClassifier<>();
        };
    ClassFiles.readJavaBase(
        instruction -> {
          if (code.size() < size) {
            code.add(instruction);
          }
        });
    if (code.size() < size) {
      throw new IllegalStateException("java.base has only " + code.size() + " instructions");
    }
  }

  @Benchmark
  public long bytesOver() {
    return code instanceof Classifier<Instruction> classifier
        ? Inlining.bytesOver(limit, classifier)
        : Inlining.bytesOver(limit, (List<Instruction>) code);
  }

  @Benchmark
  public long weightedSize() {
    return code instanceof Classifier<Instruction> classifier
        ? Inlining.weightedSize(classifier)
        : Inlining.weightedSize((List<Instruction>) code);
  }

  @Benchmark
  public long stream() {
    return Inlining.bytesNotInlined(code);
  }
}
