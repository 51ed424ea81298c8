package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.Types.Box;
import java.io.IOException;
import java.lang.reflect.Type;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Jackson treats a container as it treats its twin, the {@code java.util} type of the same shape.
 * Each case reads one input as both, and writes both again. They must give the same text, or both
 * must fail. Single quotes stand for double ones.
 */
public interface TwinContract extends MapperSource {
  record Ignoring<T>(@JsonIgnoreProperties("secret") T value) {}

  record NotWriting<T>(@JsonIgnoreProperties(value = "secret", allowSetters = true) T value) {}

  record NotReading<T>(@JsonIgnoreProperties(value = "secret", allowGetters = true) T value) {}

  record Including<T>(@JsonIncludeProperties({"a", "b"}) T value) {}

  record Filtered<T>(@JsonFilter("keys") T value) {}

  record Alphabetic<T>(@JsonPropertyOrder(alphabetic = true) T value) {}

  record Sorted<T>(@JsonFormat(with = JsonFormat.Feature.WRITE_SORTED_MAP_ENTRIES) T value) {}

  record Single<T>(
      @JsonFormat(
              with = {
                JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY,
                JsonFormat.Feature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED
              })
          T value) {}

  record SkippingNulls<T>(@JsonSetter(contentNulls = Nulls.SKIP) T value) {}

  record FailingOnNulls<T>(@JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL) T value) {}

  record EmptyForNulls<T>(
      @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.AS_EMPTY) T value) {}

  record NonEmpty<T>(
      @JsonInclude(value = JsonInclude.Include.NON_EMPTY, content = JsonInclude.Include.NON_EMPTY)
          T value) {}

  record NonDefault<T>(@JsonInclude(JsonInclude.Include.NON_DEFAULT) T value) {}

  record WithoutOnes<T>(
      @JsonInclude(
              value = JsonInclude.Include.NON_EMPTY,
              content = JsonInclude.Include.CUSTOM,
              contentFilter = Ones.class)
          T value) {}

  /** A content filter, which leaves out what it is equal to. */
  final class Ones {
    @Override
    public boolean equals(Object other) {
      return List.of("1").equals(other) || "1".equals(other);
    }

    @Override
    public int hashCode() {
      return 1;
    }
  }

  record AsStrings<T>(@JsonFormat(shape = JsonFormat.Shape.STRING) T value) {}

  record Unwrapped<T>(@JsonUnwrapped T value) {}

  record Delegating<T>(@JsonValue T value) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Delegating {}
  }

  /** Its properties have the names that a bound has. */
  record Tank(Integer capacity, Integer fixedSize, List<Integer> elements, String name) {}

  List<Class<?>> BEANS =
      List.of(
          Box.class,
          Ignoring.class,
          NotWriting.class,
          NotReading.class,
          Including.class,
          Filtered.class,
          Alphabetic.class,
          Sorted.class,
          Single.class,
          SkippingNulls.class,
          FailingOnNulls.class,
          EmptyForNulls.class,
          NonEmpty.class,
          NonDefault.class,
          WithoutOnes.class,
          AsStrings.class,
          Unwrapped.class,
          Delegating.class);

  List<Setup> FEATURES =
      List.of(
          Setup.DEFAULT,
          Setup.STRICT_DUPLICATES,
          Setup.SINGLE_VALUES,
          Setup.EMPTY_AS_NULL,
          Setup.EMPTY_AS_EMPTY,
          Setup.UNWRAP_ARRAYS,
          Setup.ORDER_KEYS,
          Setup.FILTER,
          Setup.IGNORE_IN_ALL_MAPS,
          Setup.SKIP_NULL_CONTENTS);

  List<String> VALUES =
      List.of(
          "null",
          "''",
          "' '",
          "'1'",
          "1",
          "true",
          "[]",
          "{}",
          "[[]]",
          "[{}]",
          "['1']",
          "['1','2']",
          "['1',null]",
          "['1',{}]",
          "[['1']]",
          "{'b':'2','secret':'3','a':'1'}",
          "{'a':'1','b':null}",
          "{'a':'1'}",
          "[{'a':'1'}]",
          "{'a':'1','b':''}",
          "{'a':'1','secret':{'x':[]}}",
          "{'b':['2','3'],'secret':['3'],'a':['1']}",
          "{'a':['1']}",
          "[{'a':['1']}]",
          "[{'a':['1']},{}]",
          "{'a':['1',null]}",
          "{'a':['1'],'b':null}",
          "{'a':['1'],'b':[]}",
          "{'a':['1'],'b':''}",
          "{'capacity':['1'],'elements':['2']}");

  @TestFactory
  default Stream<DynamicTest> annotationsAndFeatures_actAsOnTheTwin() {
    return Stream.of(
            Sample.LIST,
            Sample.DEQUE,
            Sample.SORTED_SET,
            Sample.CLASSIFIER,
            Sample.ARRAY,
            Sample.MAP,
            Sample.SORTED_MAP,
            Sample.MULTIMAP,
            Sample.TREE_MULTIMAP)
        .flatMap(
            sample ->
                FEATURES.stream()
                    .map(
                        setup ->
                            dynamicTest(sample + " " + setup, () -> compareAll(sample, setup))));
  }

  private void compareAll(Sample sample, Setup setup) {
    // Every annotation is tried under these two, of which the second lets @JsonFilter work.
    boolean all = setup == Setup.DEFAULT || setup == Setup.FILTER;
    List<String> differences = new ArrayList<>();
    for (Class<?> bean : all ? BEANS : List.of(Box.class, Ignoring.class, SkippingNulls.class)) {
      for (String value : VALUES) {
        String json =
            bean == Delegating.class || bean == Unwrapped.class ? value : "{'value':" + value + "}";
        compare(sample, setup, bean, Integer.class, json).ifPresent(differences::add);
        // Jackson has a loop for List<String> alone, which never coerces a nested array.
        if (!value.startsWith("[[")) {
          compare(sample, setup, bean, String.class, json).ifPresent(differences::add);
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'x':1,'y':2}",
        "[{'x':1,'y':2}]",
        "{}",
        "{'capacity':1,'x':2}",
        "{'capacity':3}",
        "{'elements':[1]}",
        "{'elements':[1],'name':'a'}",
        "{'capacity':3,'elements':[1],'name':'a'}",
        "{'capacity':3,'fixedSize':1,'elements':[1]}",
        "{'capacity':'3','elements':[1]}"
      })
  default void singleObject_isAnElement(String value) {
    for (Sample sample :
        List.of(Sample.LIST, Sample.DEQUE, Sample.COLLECTION, Sample.ARRAY, Sample.SET)) {
      for (Class<?> element : List.of(mapper().streamed(), Tank.class)) {
        String json = "{'value':" + value + "}";
        assertThat(compare(sample, Setup.SINGLE_VALUES, Box.class, element, json)).isEmpty();
        assertThat(compare(sample, Setup.DEFAULT, Single.class, element, json)).isEmpty();
      }
    }
  }

  @Test
  default void singleObject_withABoundThatTheTypeCannotHave_isAnElement() throws IOException {
    String json = "{\"capacity\":3,\"elements\":[1]}";

    assertThat(mapper(Setup.SINGLE_VALUES).<List<Tank>>read(json, Sample.LIST.holding(Tank.class)))
        .containsExactly(new Tank(3, null, List.of(1), null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DEQUE | {"capacity":3,"elements":[1,2]}
      RING  | {"capacity":3,"elements":1}
      RING  | {"capacity":3,"elements":[]}
      LIST  | {"fixedSize":2,"elements":[1,2]}
      """)
  default void bound_isReadWhereASingleValueIsAccepted(Sample sample, String value)
      throws IOException {
    String json = "{\"value\":" + value + "}";
    Type type = Types.of(Box.class, sample.holding(Integer.class));
    Mapper mapper = mapper(Setup.SINGLE_VALUES);

    assertThat(mapper.write(mapper.read(json, type), type)).isEqualTo(json);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIST", "MAP", "MULTIMAP"})
  default void unknownEnums_actAsOnTheTwin(Sample sample) {
    String json = "{'value':" + sample.json("'MONDAY'", "'SOMEDAY'") + "}";

    assertThat(
            compare(
                sample, Setup.UNKNOWN_ENUMS_AS_NULL, SkippingNulls.class, DayOfWeek.class, json))
        .isEmpty();
  }

  /** Here a multimap differs on purpose: its contents are its values, and not their lists. */
  @ParameterizedTest
  @EnumSource(names = {"LIST", "MAP", "MULTIMAP"})
  default void contentSerializer_writesEachValue(Sample sample) throws IOException {
    Type type = Types.of(mapper().customContents(), sample.holding(Integer.class));

    Object read = mapper().read("{\"value\":" + sample.json("1", "2") + "}", type);

    assertThat(mapper().write(read, type))
        .isEqualTo("{\"value\":" + sample.json("\"1\"", "\"2\"") + "}");
  }

  @Test
  default void singleEmptySlot_isAValueOfAMultimap() throws IOException {
    Type type = Sample.MULTIMAP.holding(Types.of(Nullable.class, Integer.class));
    Mapper mapper = mapper(Setup.SINGLE_VALUES);

    assertThat(mapper.write(mapper.read("{\"a\":null}", type))).isEqualTo("{\"a\":null}");
  }

  @Test
  default void ignoredKey_isNotWritten() throws IOException {
    OwningMultimap<String, Integer> groups = new OwningHashMultimap<>();
    groups.put("secret", 1);
    groups.put("open", 2);

    assertThat(mapper().write(new Ignoring<>(groups))).isEqualTo("{\"value\":{\"open\":[2]}}");
    assertThat(mapper(Setup.IGNORE_IN_ALL_MAPS).write(groups)).isEqualTo("{\"open\":[2]}");
  }

  /** Returns how the container differs from its twin, if it does. */
  private Optional<String> compare(
      Sample sample, Setup setup, Class<?> bean, Class<?> element, String input) {
    Twins twins = new Twins(mapper(setup), sample, bean, element);
    return twins.difference(input.replace('\'', '"'));
  }

  @Test
  default void problemHandler_suppliesTheElements() throws IOException {
    Mapper mapper = mapper(Setup.SPLIT_STRINGS);
    Type list = Sample.LIST.holding(Resource.class);

    try (OwningList<Resource> read = mapper.read("\"a,b\"", list);
        OwningMultimap<String, Resource> groups =
            mapper.read(
                "{\"key\":\"c,d\"}",
                Types.of(OwningMultimap.class, String.class, Resource.class))) {
      assertThat(read).hasToString("[a, b]");
      assertThat(groups.get("key")).hasToString("[c, d]");
      assertThat(Resource.closes()).containsOnly(0);
    }
    assertThat(Resource.closes()).containsOnly(1).hasSize(4);
    assertThat(mapper.<Object>read("\"none\"", list)).isNull();
  }
}
