package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonMerge;
import io.polyhold.api.DisposalException;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.sequence.OwningRing;
import java.lang.reflect.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each element that is read and not returned is disposed exactly once. */
public interface FailedReadContract extends MapperSource {
  @ParameterizedTest
  @EnumSource(Sample.class)
  default void badElement_disposesTheOthers(Sample sample) {
    for (String bad : List.of("?", "{}", "null")) {
      Resource.CREATED.clear();

      assertFails(() -> mapper().read(sample.json("\"a\"", bad), sample.holding(Resource.class)));

      assertThat(Resource.closes()).as(bad).containsExactly(1);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LIST", "MAP", "MULTIMAP"})
  default void nullElement_namesTheWayOut(Sample sample) {
    assertFails(() -> mapper().read(sample.json("\"a\"", "null"), sample.holding(Resource.class)))
        .hasStackTraceContaining("declare its elements as Nullable");
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void truncatedInput_disposesAllThatWasRead(Sample sample) {
    assertEveryPrefixIsDisposed(
        mapper(), sample.json("\"a\"", "\"b\""), sample.holding(Resource.class));
  }

  @ParameterizedTest
  @EnumSource(names = {"LIST", "MAP", "MULTIMAP"})
  default void truncatedTypeWrapper_disposesAllThatWasRead(Sample sample) {
    String json = "[\"" + sample.created.getName() + "\"," + sample.json("\"a\"", "\"b\"") + "]";

    assertEveryPrefixIsDisposed(
        mapper(Setup.TYPE_IDS_AS_WRAPPERS), json, sample.holding(Resource.class));
  }

  final class Layer implements AutoCloseable {
    public OwningMultimap<String, Nullable<Resource>> groups = new OwningHashMultimap<>();
    @JsonMerge public final OwningDeque<Resource> recent = new OwningRing<>(1);

    @Override
    public void close() {
      groups.close();
      recent.close();
    }
  }

  @Test
  default void truncatedElement_disposesTheContainersInsideIt() {
    String layer = "{\"groups\":{\"x\":[\"a\",null]},\"recent\":[\"b\",\"c\"]}";

    assertEveryPrefixIsDisposed(
        mapper(), "[" + layer + "," + layer + "]", Sample.LIST.holding(Layer.class));
  }

  private void assertEveryPrefixIsDisposed(Mapper mapper, String json, Type type) {
    for (int length = 1; length < json.length(); length++) {
      String prefix = json.substring(0, length);
      assertFails(() -> mapper.read(prefix, type));
    }
    assertThat(Resource.closes()).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SET              | ["a","a"]             | ["a"]           | [0, 1]
      SORTED_SET       | ["a","a"]             | ["a"]           | [0, 1]
      MULTISET         | ["a","a"]             | ["a","a"]       | [0, 0]
      MAP              | {"x":"a","x":"b"}     | {"x":"b"}       | [1, 0]
      KEYED_CLASSIFIER | {"x":"a","x":"b"}     | {"x":"b"}       | [1, 0]
      MULTIMAP         | {"x":["a"],"x":["b"]} | {"x":["a","b"]} | [0, 0]
      """)
  default void duplicate_isKeptOrDisposed(Sample sample, String json, String kept, String closes)
      throws Exception {
    Type type = sample.holding(Resource.class);

    try (AutoCloseable read = mapper().read(json, type)) {
      assertThat(mapper().write(read)).isEqualTo(kept);
      assertThat(Resource.closes()).hasToString(closes);
    }
    assertEveryPrefixIsDisposed(mapper(), json, type);
  }

  @ParameterizedTest
  @EnumSource(names = {"MAP", "MULTIMAP"})
  default void duplicateKey_whenStrict_disposesAllThatWasRead(Sample sample) {
    String json = sample.json("\"a\"", "\"b\"").replace("}", ",\"x\":[]}");

    assertFails(() -> mapper(Setup.STRICT_DUPLICATES).read(json, sample.holding(Resource.class)))
        .hasMessageContaining("Duplicate");
    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      RING     | ["a"]                               | without its capacity
      RING     | {"elements":["a"]}                  | No bound
      RING     | {"elements":["a"],"capacity":0}     | 1 or more
      RING     | {"elements":["a"],"capacity":1.5}   | one integer
      RING     | {"elements":["a"],"size":1}         | Unexpected "size"
      RING     | {"capacity":1,"elements":["a","b"]} | Cannot read 2 elements
      RING     | {"fixedSize":1,"elements":["a"]}    | Cannot keep "fixedSize"
      LIST     | {"fixedSize":2,"elements":["a"]}    | make the two agree
      LIST     | {"capacity":1,"elements":["a"]}     | Cannot keep "capacity"
      MULTIMAP | {"x":["a"],"y":{}}                  | ["y"]
      """)
  default void wrongShape_disposesAllThatWasRead(Sample sample, String json, String message) {
    assertFails(() -> mapper().read(json, sample.holding(Resource.class)))
        .hasMessageContaining(message);
    assertThat(Resource.closes()).containsOnly(1);
  }

  @Test
  default void incomparableElement_isDisposedToo() {
    Type type = Sample.SORTED_SET.holding(Sample.LIST.holding(Resource.class));

    assertFails(() -> mapper().read("[[\"a\"],[\"b\"]]", type));

    assertThat(Resource.closes()).containsOnly(1);
  }

  @Test
  default void failingClose_isSuppressedAndSkipsNothing() {
    assertFails(
            () -> mapper().read("[\"a\",\"stuck\",\"b\",{}]", Sample.LIST.holding(Resource.class)))
        .satisfies(
            failure ->
                assertThat(failure.getSuppressed())
                    .singleElement()
                    .isInstanceOf(DisposalException.class));
    assertThat(Resource.closes()).containsExactly(1, 1, 1);
  }
}
