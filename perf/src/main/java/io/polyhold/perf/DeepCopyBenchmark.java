package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.FieldSerializer;
import com.github.javaparser.JavaParser;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.NodeList;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.lifecycle.Copies;
import io.polyhold.lifecycle.TypeHandlers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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

    Person copy(Map<Person, Person> copies) {
      Person copy = copies.get(this);
      if (copy == null) {
        copy = new Person();
        copies.put(this, copy);
        copy.age = age;
        copy.name = name;
        copy.partner = partner == null ? null : partner.copy(copies);
        for (Person friend : friends) {
          copy.friends.add(friend.copy(copies));
        }
      }
      return copy;
    }
  }

  /** How many objects there are, roughly. */
  @Param("100000")
  public int size;

  /** There is also a "web", in which a partner may be anyone. That is too deep for the peers. */
  @Param({"graph", "tree", "flat"})
  public String subject = "graph";

  private final Kryo kryo = Copiers.kryo();
  private final Fory fory = Copiers.fory();
  private List<Person> people = List.of();
  private Object forUs = "";
  private Object forPeers = "";

  @Setup
  public void setUp() {
    Pollution.ofCopying();
    if (subject.equals("flat")) {
      forUs = Populations.fill(new ArrayClassifier<>(TypeHandlers.deep()), size, Bean.kinds());
      forPeers = Populations.fill(new ArrayList<>(), size, Bean.kinds());
    } else if (subject.equals("graph") || subject.equals("web")) {
      people = people();
      forUs = people;
      forPeers = people;
    } else {
      forUs = syntaxTree();
      forPeers = forUs;
    }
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
      List<Person> partners = subject.equals("web") ? all : group;
      person.partner = partners.get(random.nextInt(partners.size()));
      random.ints(3, 0, near).mapToObj(group::get).forEach(person.friends::add);
    }
    return all;
  }

  /**
   * Kryo takes a node list for a plain collection, and would drop its parent and observers. It also
   * overflows its stack on the chain of tokens.
   */
  private CompilationUnit syntaxTree() {
    kryo.register(NodeList.class, new FieldSerializer<>(kryo, NodeList.class));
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
    return Copies.of(forUs, TypeHandlers.deep());
  }

  @Benchmark
  public Object byKryo() {
    return kryo.copy(forPeers);
  }

  @Benchmark
  public Object byFory() {
    return fory.copy(forPeers);
  }

  /**
   * For the graph alone. It knows that no list is shared, and so looks up only half the objects.
   */
  @Benchmark
  public Object byHand() {
    Map<Person, Person> copies = new IdentityHashMap<>(people.size());
    List<Person> copy = new ArrayList<>(people.size());
    for (Person person : people) {
      copy.add(person.copy(copies));
    }
    return copy;
  }
}
