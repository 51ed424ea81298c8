package io.polyhold.internal.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentityCountsTest {
  @Test
  void agreesWithAnIdentityMap() {
    Random random = new Random(1);
    List<String> equal = Stream.generate(() -> new String("same")).limit(300).toList();
    IdentityCounts counts = new IdentityCounts(0);
    Map<Object, Integer> model = new IdentityHashMap<>();
    for (int step = 0; step < 50_000; step++) {
      String instance = equal.get(random.nextInt(equal.size()));
      if (random.nextInt(5) < 2) {
        counts.add(instance);
        model.merge(instance, 1, Integer::sum);
      } else {
        Integer left =
            model.computeIfPresent(instance, (same, count) -> count == 1 ? null : count - 1);
        assertThat(counts.remove(instance)).isEqualTo(left != null);
      }
      String other = equal.get(random.nextInt(equal.size()));
      assertThat(counts.count(other)).isEqualTo(model.getOrDefault(other, 0));
    }
    assertThat(counts.instances()).hasSameSizeAs(model.keySet()).allMatch(model::containsKey);
  }
}
