package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.fory.Fory;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Copies of plain objects, beside Kryo and Fory with reference tracking. */
@State(Scope.Thread)
public class DeepCopyBenchmark {
  private static final int OBJECTS_PER_METHOD = 208;

  /** A person and the list of friends are two objects. */
  static final class Person {
    int age;
    String name = "";
    @Nullable Person partner;
    final List<Person> friends = new ArrayList<>();
  }

  /** How many objects there are, roughly. */
  @Param("100000")
  public int size;

  @Param({"graph", "tree"})
  public String subject = "graph";

  private final Kryo kryo = Copiers.kryo();
  private final Fory fory = Copiers.fory();
  private Object original = "";

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    original = subject.equals("graph") ? people() : syntaxTree();
  }

  /** People refer to each other within groups of 50, since Kryo recurses. */
  private List<Person> people() {
    Random random = new Random(42);
    List<Person> all = new ArrayList<>(Stream.generate(Person::new).limit(size / 2).toList());
    int near = Math.min(50, all.size());
    for (int i = 0; i < all.size(); i++) {
      List<Person> group = all.subList(i - i % near, i - i % near + near);
      Person person = all.get(i);
      person.age = random.nextInt(90);
      person.name = "person " + i;
      person.partner = group.get(random.nextInt(near));
      random.ints(3, 0, near).mapToObj(group::get).forEach(person.friends::add);
    }
    return all;
  }

  /** It has no tokens, since a peer overflows its stack on their chain. */
  private CompilationUnit syntaxTree() {
    String method =
        "int f%d(int x, String s) { if (x > 1) { return s.length() + x * 2; } return 0; }";
    String members =
        IntStream.range(0, size / OBJECTS_PER_METHOD)
            .mapToObj(method::formatted)
            .collect(Collectors.joining("\n"));
    ParserConfiguration withoutTokens = new ParserConfiguration().setStoreTokens(false);
    return new JavaParser(withoutTokens)
        .parse("class A {" + members + "}")
        .getResult()
        .orElseThrow();
  }

  @Benchmark
  public Object ours() {
    return Copies.of(original, TypeHandlers.deep());
  }

  /** For the graph alone: Kryo takes a node list for a plain collection, and drops its parent. */
  @Benchmark
  public Object byKryo() {
    return kryo.copy(original);
  }

  @Benchmark
  public Object byFory() {
    return fory.copy(original);
  }
}
