package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonMerge;
import io.polyhold.api.OwningList;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArrayList;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Reading into a container that exists. */
public interface MergeContract extends MapperSource {
  @ParameterizedTest
  @EnumSource(Sample.class)
  default void readInto_leavesEachElementWithOneOwner(Sample sample) throws Exception {
    Type type = sample.holding(Resource.class);

    try (AutoCloseable target = mapper().read(sample.json("\"a\"", "\"b\""), type)) {
      mapper().readInto(target, sample.json("\"b\"", "\"c\""), type);
      assertThat(mapper().write(target)).contains("\"b\"", "\"c\"");
      assertThat(Resource.closes()).endsWith(0);
    }
    assertThat(Resource.closes()).containsExactly(1, 1, 1, 1);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void readInto_failing_disposesOnlyWhatItRead(Sample sample) throws IOException {
    Type type = sample.holding(Resource.class);
    String before = sample.json("\"a\"", "\"b\"");
    Object target = mapper().read(before, type);

    assertFails(() -> mapper().readInto(target, sample.json("\"c\"", "{}"), type));

    assertThat(mapper().write(target)).isEqualTo(before);
    assertThat(Resource.closes()).containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      LIST     | ["a"]         | ["b"]             | ["a","b"]         | [0, 0]
      SET      | ["a"]         | ["a","b"]         | ["a","b"]         | [0, 1, 0]
      ARRAY    | ["a"]         | ["b"]             | ["b"]             | [1, 0]
      MAP      | {"x":"a"}     | {"x":"b","y":"c"} | {"x":"b","y":"c"} | [1, 0, 0]
      MULTIMAP | {"x":["a"]}   | {"x":["b"]}       | {"x":["a","b"]}   | [0, 0]
      RING | {"capacity":1,"elements":["a"]} | ["b"] | {"capacity":1,"elements":["b"]} | [1, 0]
      RING | {"capacity":1,"elements":["a"]} | {"capacity":2} | {"capacity":2,"elements":["a"]} | [0]
      """)
  default void readInto_addsOrReplaces(
      Sample sample, String before, String input, String after, String closes) throws IOException {
    Object target = mapper().read(before, sample.holding(Resource.class));

    mapper().readInto(target, input, sample.holding(Resource.class));

    assertThat(mapper().write(target)).isEqualTo(after);
    assertThat(Resource.closes()).hasToString(closes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ARRAY | ["a"]                           | ["b","c"]                        | Cannot read 2
      ARRAY | ["a"]                           | {"capacity":1,"elements":["b"]}  | Cannot keep
      LIST  | ["a"]                           | {"capacity":1,"elements":["b"]}  | Cannot keep
      RING  | {"capacity":1,"elements":["a"]} | {"fixedSize":1,"elements":["b"]} | Cannot keep
      """)
  default void readInto_withAnotherBound_changesNothing(
      Sample sample, String before, String input, String message) throws IOException {
    Type type = sample.holding(Resource.class);
    Object target = mapper().read(before, type);

    assertFails(() -> mapper().readInto(target, input, type)).hasMessageContaining(message);

    assertThat(mapper().write(target)).isEqualTo(before);
    assertThat(Resource.closes()).startsWith(0, 1).containsOnlyOnce(0);
  }

  @Test
  default void readInto_closedContainer_disposesWhatItRead() {
    OwningList<Resource> closed = new OwningArrayList<>();
    closed.close();

    assertFails(() -> mapper().readInto(closed, "[\"a\"]", Sample.LIST.holding(Resource.class)));

    assertThat(Resource.closes()).containsExactly(1);
  }

  @Test
  default void readInto_usesTheHandlersOfTheTarget() {
    List<String> disposed = new ArrayList<>();
    OwningList<Resource> target =
        new OwningArrayList<>(
            TypeHandlers.builder()
                .dispose(Resource.class, resource -> disposed.add(resource.name))
                .build());

    assertFails(() -> mapper().readInto(target, "[\"a\",", Sample.LIST.holding(Resource.class)));

    assertThat(disposed).containsExactly("a");
    assertThat(Resource.closes()).containsExactly(0);
  }

  final class Scene implements AutoCloseable {
    @JsonMerge public final OwningList<Resource> items = new OwningArrayList<>();
    public int width;

    @Override
    public void close() {
      items.close();
    }
  }

  @Test
  default void readInto_beanThatFailsLater_leavesTheElementsWithTheBean() {
    try (Scene scene = new Scene()) {
      String json = "{\"items\":[\"a\"],\"items\":[\"b\"],\"width\":{}}";
      assertFails(() -> mapper().readInto(scene, json, Scene.class));
    }
    assertThat(Resource.closes()).containsExactly(1, 1);
  }
}
