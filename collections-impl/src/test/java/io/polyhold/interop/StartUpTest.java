package io.polyhold.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultiset;
import io.polyhold.associative.OwningHashSet;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.classifier.ArrayClassifier;
import io.polyhold.classifier.ClassifiedArrayList;
import io.polyhold.classifier.HashClassifier;
import io.polyhold.classifier.PackedArrayList;
import io.polyhold.sequence.OwningArrayDeque;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Forks;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StartUpTest {
  static final class Program {
    public static void main(String[] arguments) {
      for (Collection<String> collection :
          List.<Collection<String>>of(
              new ClassifiedArrayList<>(),
              new PackedArrayList<>(),
              new ArrayClassifier<>(),
              new OwningArrayList<>(),
              new OwningArrayDeque<>(),
              new OwningHashSet<>(),
              new OwningTreeSet<>(),
              new OwningHashMultiset<>())) {
        collection.addAll(List.of("a", "b"));
        collection.removeIf("a"::equals);
        collection.forEach(System.out::println);
      }
      for (Map<String, String> map :
          List.<Map<String, String>>of(
              new OwningHashMap<>(), new OwningTreeMap<>(), new HashClassifier<>())) {
        map.put("key", "value");
        map.keySet().forEach(System.out::println);
      }
    }
  }

  /** Checking that jar's signature takes longer than many a short program. */
  @Test
  void usingAContainer_doesNotOpenEclipseCollections() throws Exception {
    assertThat(Forks.inJvm(Program.class, "-verbose:class").lines())
        .anyMatch(line -> line.contains("ClassifiedArrayList"))
        .noneMatch(line -> line.contains(" org.eclipse."));
  }
}
