package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningDeque;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.Types.Box;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningLinkedList;
import io.polyhold.sequence.OwningRing;
import java.io.IOException;
import java.lang.reflect.Type;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written comes back. */
public interface RoundTripContract extends MapperSource {
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  @JsonSubTypes({@JsonSubTypes.Type(Circle.class), @JsonSubTypes.Type(Square.class)})
  interface Shape extends Comparable<Shape> {
    @Override
    default int compareTo(Shape other) {
      return toString().compareTo(other.toString());
    }
  }

  record Circle(int radius) implements Shape {}

  record Square(int side) implements Shape {}

  String CIRCLE = "{\"@type\":\"Circle\",\"radius\":1}";
  String SQUARE = "{\"@type\":\"Square\",\"side\":2}";

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void root_keepsClassesOfElements(Sample sample) throws IOException {
    String json = sample.json(CIRCLE, SQUARE);

    Object read = mapper().read(json, sample.holding(Shape.class));

    assertThat(read).isExactlyInstanceOf(sample.created);
    assertThat(read.toString()).containsSubsequence("Circle[radius=1]", "Square[side=2]");
    assertThat(mapper().write(read, sample.holding(Shape.class))).isEqualTo(json);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void field_keepsClassesOfElements(Sample sample) throws IOException {
    Type type = Types.of(Box.class, sample.holding(Shape.class));
    String json = "{\"value\":" + sample.json(CIRCLE, SQUARE) + "}";

    Box<?> read = mapper().read(json, type);

    assertThat(read.value()).isExactlyInstanceOf(sample.created);
    assertThat(mapper().write(read, type)).isEqualTo(json);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void read_givesAnOwner(Sample sample) throws Exception {
    String json = sample.json("\"a\"", "\"b\"");

    try (AutoCloseable read = mapper().read(json, sample.holding(Resource.class))) {
      assertThat(mapper().write(read)).isEqualTo(json);
      assertThat(Resource.closes()).containsExactly(0, 0);
    }
    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void defaultTyping_keepsClassesOfContainerAndElements(Sample sample) throws IOException {
    Box<?> box = new Box<>(mapper().read(sample.json(CIRCLE, SQUARE), sample.holding(Shape.class)));

    for (Setup setup : List.of(Setup.TYPE_IDS_AS_WRAPPERS, Setup.TYPE_IDS_AS_PROPERTIES)) {
      Type type = Types.of(Box.class, sample.holding(Shape.class));
      Box<?> declared = mapper(setup).read(mapper(setup).write(box, type), type);
      assertThat(declared.value()).isExactlyInstanceOf(sample.created);
      assertThat(declared).hasToString(box.toString());
    }
  }

  record Plain(int number) {}

  record Anything(
      OwningList<Object> list,
      OwningMultimap<String, Object> groups,
      Object ring,
      Nullable<Object> slot) {}

  @ParameterizedTest
  @EnumSource(names = {"TYPE_IDS_AS_WRAPPERS", "TYPE_IDS_AS_PROPERTIES"})
  default void defaultTyping_needsNoAnnotations(Setup setup) throws IOException {
    Anything written =
        new Anything(
            new OwningLinkedList<>(List.of(new Plain(1), 2L)),
            new OwningTreeMultimap<>(),
            new OwningRing<>(4),
            Nullable.of(new Plain(3)));
    written.groups().put("x", new Plain(4));

    Anything read = mapper(setup).read(mapper(setup).write(written), Anything.class);

    assertThat(read).isEqualTo(written);
    assertThat(read.list()).isInstanceOf(OwningLinkedList.class);
    assertThat(read.groups()).isInstanceOf(OwningTreeMultimap.class);
    assertThat(((OwningRing<?>) read.ring()).capacity()).isEqualTo(4);
  }

  record Annotated(
      @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) OwningList<Record> list,
      @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) OwningMap<String, Record> map,
      @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) OwningMultimap<String, Record> groups,
      @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Nullable<Record> slot) {}

  @Test
  default void typeInfoOnProperty_appliesToContents() throws IOException {
    Annotated written =
        new Annotated(
            new OwningArrayList<>(List.of(new Plain(1))),
            new OwningHashMap<>(Map.of("x", new Plain(2))),
            new OwningHashMultimap<>(),
            Nullable.of(new Plain(3)));
    written.groups().put("x", new Plain(4));

    assertThat(roundTrip(written)).isEqualTo(written);
  }

  record Nested(
      OwningMap<Integer, OwningMultimap<DayOfWeek, OwningDeque<Nullable<Shape>>>> weeks) {}

  @Test
  default void nestedContainers_keepKeysBoundsAndSlots() throws IOException {
    String json =
        "{\"weeks\":{\"7\":{\"MONDAY\":[[],{\"capacity\":5,\"elements\":[null,"
            + CIRCLE
            + "]}]},\"8\":{}}}";

    Nested read = mapper().read(json, Nested.class);

    assertThat(read.weeks().at(7).get(DayOfWeek.MONDAY).get(1))
        .isInstanceOf(OwningRing.class)
        .containsExactly(Nullable.empty(), Nullable.of(new Circle(1)));
    assertThat(mapper().write(read)).isEqualTo(json);
  }

  record Slot(Nullable<Shape> shape) {}

  @Test
  default void nullable_isItsValueOrNull() throws IOException {
    Slot full = new Slot(Nullable.of(new Circle(1)));
    Slot empty = new Slot(Nullable.empty());

    assertThat(mapper().write(full)).isEqualTo("{\"shape\":" + CIRCLE + "}");
    assertThat(mapper().write(empty)).isEqualTo("{\"shape\":null}");
    assertThat(roundTrip(full)).isEqualTo(full);
    assertThat(roundTrip(empty)).isEqualTo(empty);
    assertThat(mapper().<Slot>read("{}", Slot.class)).isEqualTo(empty);
    assertThat(mapper().write(Nullable.of(1))).isEqualTo("1");
    assertThat(mapper().<Object>read("null", Types.of(Nullable.class, Integer.class)))
        .isEqualTo(Nullable.empty());
  }

  record Bounded(OwningDeque<String> recent, OwningList<String> pair) {}

  @Test
  default void boundBehindAnInterface_isCarried() throws IOException {
    Bounded written = new Bounded(new OwningRing<>(3), new OwningArray<>(2, index -> "e" + index));
    written.recent().add("a");

    assertThat(mapper().write(written))
        .contains("\"recent\":{\"capacity\":3,\"elements\":[\"a\"]}")
        .contains("\"pair\":{\"fixedSize\":2,\"elements\":[\"e0\",\"e1\"]}");
    Bounded read = roundTrip(written);
    assertThat(read).isEqualTo(written);
    assertThat(((OwningRing<?>) read.recent()).capacity()).isEqualTo(3);
    assertThat(read.pair()).isInstanceOf(OwningArray.class);
  }

  @Test
  default void capacity_mayFollowTheElementsAndBeHuge() throws IOException {
    OwningRing<Integer> ring =
        mapper()
            .read(
                "{\"elements\":[1],\"capacity\":2147483647}",
                Types.of(OwningRing.class, Integer.class));

    assertThat(ring).containsExactly(1);
    assertThat(ring.capacity()).isEqualTo(Integer.MAX_VALUE);
  }

  @Test
  default void mapKeyNamedLikeABound_isAnEntry() throws IOException {
    Map<String, Integer> map =
        mapper()
            .read(
                "{\"capacity\":1,\"elements\":2}",
                Types.of(OwningMap.class, String.class, Integer.class));

    assertThat(map).isEqualTo(Map.of("capacity", 1, "elements", 2));
  }

  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  record Sparse(
      OwningList<String> list, OwningMultimap<String, String> groups, OwningDeque<String> ring) {}

  @Test
  default void nonEmpty_omitsAllButACapacity() throws IOException {
    assertThat(
            mapper()
                .write(
                    new Sparse(
                        new OwningArrayList<>(), new OwningHashMultimap<>(), new OwningRing<>(2))))
        .isEqualTo("{\"ring\":{\"capacity\":2,\"elements\":[]}}");
  }

  record Lenient(
      @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.SKIP) OwningList<String> list,
      @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.SKIP) OwningMap<String, String> map,
      @JsonSetter(nulls = Nulls.AS_EMPTY, contentNulls = Nulls.SKIP)
          OwningMultimap<String, String> groups) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"list\":null,\"map\":null,\"groups\":null}",
        "{\"list\":[null],\"map\":{\"x\":null},\"groups\":{\"x\":[null]}}"
      })
  default void nullHandling_followsJsonSetter(String json) throws IOException {
    assertThat(mapper().<Lenient>read(json, Lenient.class))
        .isEqualTo(
            new Lenient(
                new OwningArrayList<>(), new OwningHashMap<>(), new OwningHashMultimap<>()));
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  final class Node {
    public int number;
  }

  @Test
  default void forwardReference_isResolvedInPlace() throws IOException {
    OwningList<Node> nodes =
        mapper().read("[1,{\"@id\":1,\"number\":7}]", Types.of(OwningList.class, Node.class));

    assertThat(nodes).hasSize(2).allMatch(node -> node == nodes.get(0) && node.number == 7);
  }

  @Test
  default void borrowingContainer_comesBackAsAnOwner() throws IOException {
    OwningList<String> borrowing = new OwningArrayList<>(TypeHandlers.borrowing());

    OwningList<?> read = roundTrip(borrowing);

    assertThat(read.handlers()).isSameAs(TypeHandlers.standard());
  }
}
