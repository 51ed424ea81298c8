package io.polyhold.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultiset;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningCollectors;
import io.polyhold.sequence.OwningLinkedList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objenesis.strategy.StdInstantiatorStrategy;

class FrameworksTest {
  interface Shape {}

  record Circle(double radius) implements Shape {}

  record Square(double side) implements Shape {}

  record Document(
      OwningArrayList<Shape> list,
      OwningLinkedList<Shape> linked,
      OwningArrayDeque<Shape> deque,
      OwningHashSet<Shape> set,
      OwningTreeSet<String> sorted,
      OwningHashMultiset<Shape> multiset,
      OwningTreeMultiset<String> sortedMultiset,
      ArrayClassifier<Shape> classifier,
      OwningHashMap<String, Shape> map,
      OwningTreeMap<String, Shape> sortedMap,
      HashClassifier<String, Shape> entities) {

    static Document sample() {
      List<Shape> shapes = List.of(new Square(1), new Circle(2), new Square(3));
      Map<String, Shape> named = Map.of("a", new Circle(1), "b", new Square(2));
      return new Document(
          new OwningArrayList<>(shapes),
          new OwningLinkedList<>(shapes),
          new OwningArrayDeque<>(shapes),
          new OwningHashSet<>(shapes),
          new OwningTreeSet<>(named.keySet()),
          shapes.stream().collect(OwningCollectors.adopting(OwningHashMultiset::new)),
          Stream.of("b", "a", "b").collect(OwningCollectors.adopting(OwningTreeMultiset::new)),
          new ArrayClassifier<>(shapes),
          new OwningHashMap<>(named),
          new OwningTreeMap<>(named),
          new HashClassifier<>(named));
    }
  }

  private static byte[] write(Kryo kryo, Object value) {
    kryo.setRegistrationRequired(false);
    Output output = new Output(256, -1);
    kryo.writeClassAndObject(output, value);
    return output.toBytes();
  }

  private static Object throughKryo(Kryo kryo, Object value) {
    return kryo.readClassAndObject(new Input(write(kryo, value)));
  }

  @Test
  void kryo_roundTripsByDefaultButDropsConfiguration() {
    Document document = Document.sample();
    OwningTreeSet<String> configured =
        new OwningTreeSet<>(Comparator.<String>reverseOrder(), TypeHandlers.borrowing());

    assertThat(throughKryo(new Kryo(), document))
        .isEqualTo(document)
        .hasToString(document.toString());
    OwningTreeSet<?> bare = (OwningTreeSet<?>) throughKryo(new Kryo(), configured);
    assertThat(bare.comparator()).isNull();
    assertThat(bare.handlers()).isSameAs(TypeHandlers.standard());
  }

  @ParameterizedTest
  @EnumSource(
      names = {"ARRAY", "RING", "LRU_MAP", ".*_ADAPTER", ".*_MULTIMAP"},
      mode = EnumSource.Mode.MATCH_ANY)
  void kryo_cannotRebuildByDefault_namesTheRecipe(Sample sample) {
    for (List<String> elements : List.of(List.<String>of(), List.of("a", "b"))) {
      AutoCloseable original = sample.of(TypeHandlers.standard(), elements);
      Kryo lenient = new Kryo();
      lenient.setInstantiatorStrategy(
          new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));

      for (Kryo kryo : List.of(new Kryo(), lenient)) {
        assertNamesTheRecipe(() -> throughKryo(kryo, original));
        assertNamesTheRecipe(() -> kryo.copy(original));
      }
    }
  }

  @Test
  void kryo_multimapByDefault_isRefusedBeforeItIsWritten() {
    assertNamesTheRecipe(() -> write(new Kryo(), Sample.HASH_MULTIMAP.create()));
  }

  private static void assertNamesTheRecipe(ThrowingCallable call) {
    assertThatThrownBy(call)
        .rootCause()
        .hasMessageContainingAll("polyhold-kryo", "docs/spark-and-flink.md");
  }
}
