package io.polyhold.examples.bytecode;

import io.polyhold.api.ClassifiedList;
import io.polyhold.api.ClassifiedView;
import io.polyhold.api.Classifier;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.classifier.PackedClassifier;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How much of the JDK's own code is in methods too large for the JIT to inline? Asks that of every
 * instruction in java.base, held five ways, and times each.
 */
public final class Inlining {
  /** HotSpot's default limits, in bytes: MaxInlineSize, FreqInlineSize and HugeMethodLimit. */
  private static final int INLINED_WHEN_COLD = 35;

  private static final int INLINED_WHEN_HOT = 325;
  private static final int COMPILED = 8_000;

  private Inlining() {}

  /**
   * Prints the answers, draws them by kind of instruction, and times each container for a while.
   */
  public static void run(Path picture, Duration effort, PrintStream out) throws IOException {
    try (Classifier<Instruction> packed = new PackedClassifier<>();
        Classifier<Instruction> references = new ArrayClassifier<>();
        ClassifiedList<Instruction> classifiedList = new ClassifiedArrayList<>();
        ClassifiedList<Instruction> packedList = new PackedArrayList<>()) {
      // Each gets objects of its own, so that none profits from how another's lie in memory.
      List<Instruction> list = new ArrayList<>();
      ClassFiles.readJavaBase(list::add);
      List<ClassifiedView<Instruction>> ours =
          List.of(classifiedList, packedList, references, packed);
      for (ClassifiedView<Instruction> container : ours) {
        ClassFiles.readJavaBase(container::add);
      }

      answer(packed, list, out);
      draw(packed, picture);
      out.println("Wrote " + picture);

      out.println("Computing that average with sumOfLong, beside a for loop over the list:");
      new Stopwatch(effort, list.size(), weightedSize(list))
          .compare(() -> weightedSize(list), ours, Inlining::weightedSize, out);

      out.println("The same line of code over each container:");
      out.println(
          "  code.stream().filter(each -> each.methodSize() > 325).mapToLong(Instruction::size).sum()");
      new Stopwatch(effort, list.size(), bytesOver(INLINED_WHEN_HOT, list))
          .compare(() -> bytesNotInlined(list), ours, Inlining::bytesNotInlined, out);
    }
  }

  /** Returns the bytes of code that are never inlined, by a stream that suits any collection. */
  public static long bytesNotInlined(Collection<Instruction> code) {
    return code.stream()
        .filter(each -> each.methodSize() > INLINED_WHEN_HOT)
        .mapToLong(Instruction::size)
        .sum();
  }

  /** Returns the bytes of code in the methods that are larger than a limit. */
  public static long bytesOver(int limit, ClassifiedView<? extends Instruction> code) {
    return code.sumOfLong(each -> each.methodSize() > limit ? each.size() : 0);
  }

  /** Returns the same for a list. */
  public static long bytesOver(int limit, List<Instruction> code) {
    long sum = 0;
    for (Instruction each : code) {
      sum += each.methodSize() > limit ? each.size() : 0;
    }
    return sum;
  }

  /** Returns the sum, over all bytes of code, of the size of the method that each is in. */
  public static long weightedSize(ClassifiedView<Instruction> code) {
    return code.sumOfLong(each -> (long) each.size() * each.methodSize());
  }

  /** Returns the same for a list. */
  public static long weightedSize(List<Instruction> code) {
    long sum = 0;
    for (Instruction each : code) {
      sum += (long) each.size() * each.methodSize();
    }
    return sum;
  }

  private static void answer(
      Classifier<Instruction> code, List<Instruction> list, PrintStream out) {
    long total = checked(bytesOver(0, code), bytesOver(0, list));
    out.printf(
        Locale.ROOT,
        "java.base has %,d instructions of %d kinds, in %,d bytes. Of those bytes:%n",
        code.size(),
        code.types().size(),
        total);

    for (Map.Entry<Integer, String> limit :
        List.of(
            Map.entry(INLINED_WHEN_COLD, "inlines only where they are hot"),
            Map.entry(INLINED_WHEN_HOT, "does not inline"),
            Map.entry(COMPILED, "does not even compile"))) {
      long bytes = checked(bytesOver(limit.getKey(), code), bytesOver(limit.getKey(), list));
      out.printf(
          Locale.ROOT,
          "  %4.1f%% are in methods of over %,d bytes, which HotSpot %s%n",
          100.0 * bytes / total,
          limit.getKey(),
          limit.getValue());
    }
    long average = checked(weightedSize(code), weightedSize(list)) / total;
    out.printf(Locale.ROOT, "The average byte is in a method of %,d bytes.%n", average);
    out.println("A plain list gives the same answers.");
  }

  private static long checked(long classified, long listed) {
    if (classified != listed) {
      throw new IllegalStateException("The classifier says " + classified + ", the list " + listed);
    }
    return classified;
  }

  private static void draw(Classifier<Instruction> code, Path picture) throws IOException {
    List<BarChart.Bar> bars = new ArrayList<>();
    for (Class<? extends Instruction> kind : code.types()) {
      ClassifiedView<? extends Instruction> segment = code.segment(kind);
      bars.add(
          new BarChart.Bar(
              kind.getSimpleName(), bytesOver(0, segment), bytesOver(INLINED_WHEN_HOT, segment)));
    }
    Files.writeString(
        picture,
        BarChart.svg(
            "The code of java.base " + Runtime.version().feature() + ", by kind of instruction",
            "Dark: in methods too large to inline",
            bars));
  }
}
