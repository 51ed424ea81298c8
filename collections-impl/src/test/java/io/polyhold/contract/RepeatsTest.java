package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwningList;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An instance that is stored twice, in each state of the container's knowledge about repeats. */
class RepeatsTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 9, 10, 40})
  void anInstance_isDisposedExactlyWhenItsLastOccurrenceLeaves(int size) {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      Census census = new Census();
      OwningList<Resource> list = new OwningArrayList<>();
      IntStream.range(0, size).forEach(key -> list.add(census.make(key)));
      int insertions = seed % 4; // In tenths. With none, the check for repeats stays valid.
      if (seed % 3 == 0) {
        list.add(list.get(random.nextInt(size)));
      }
      while (!list.isEmpty()) {
        int index = random.nextInt(list.size());
        Resource other = list.get(random.nextInt(list.size()));
        int choice = random.nextInt(10);
        if (choice >= insertions) {
          list.erase(index);
        } else if (choice == 0) {
          list.overwrite(index, other);
        } else {
          list.adopt(choice == 1 ? other : census.make(0));
        }

        for (Resource each : census.made()) {
          assertThat(each.closes).isEqualTo(list.stream().anyMatch(held -> held == each) ? 0 : 1);
        }
      }
    }
  }
}
