package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import io.polyhold.api.Handlers;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningSet;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.associative.OwningHashMultimap;
import io.polyhold.associative.OwningTreeMap;
import io.polyhold.associative.OwningTreeMultimap;
import io.polyhold.associative.OwningTreeSet;
import io.polyhold.handle.Shared;
import io.polyhold.handle.Unique;
import io.polyhold.json.Types.Box;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.sequence.OwningArray;
import io.polyhold.sequence.OwningArrayList;
import io.polyhold.sequence.OwningRing;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GsonRecipeTest {
  // snippet: json-gson
  Gson gson =
      new GsonBuilder()
          .registerTypeAdapterFactory(new PolyholdAdapters())
          .serializeNulls()
          .create();

  // end snippet

  static Stream<Sample> interfaces() {
    return Stream.of(Sample.values()).filter(sample -> sample.declared.isInterface());
  }

  @BeforeEach
  void teachResources() {
    Resource.CREATED.clear();
    gson =
        gson.newBuilder()
            .registerTypeAdapter(
                Resource.class,
                (JsonDeserializer<Resource>)
                    (json, type, context) -> new Resource(json.getAsString()))
            .registerTypeAdapter(
                Resource.class,
                (JsonSerializer<Resource>)
                    (resource, type, context) -> new JsonPrimitive(resource.name))
            .create();
  }

  @ParameterizedTest
  @MethodSource("interfaces")
  void field_roundTripsAsAnOwner(Sample sample) throws Exception {
    Type type = Types.of(Box.class, sample.holding(Resource.class));
    String json = "{\"value\":" + sample.json("\"a\"", "\"b\"") + "}";

    Box<AutoCloseable> read = gson.fromJson(json, type);

    assertThat(read.value()).isExactlyInstanceOf(sample.created);
    assertThat(gson.toJson(read, type)).isEqualTo(json);
    assertThat(Resource.closes()).containsExactly(0, 0);
    read.value().close();
    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  record Nested(
      OwningMap<Integer, OwningList<Nullable<String>>> rows,
      Nullable<String> title,
      OwningSet<String> unset) {}

  @Test
  void nestedContainersAndSlots_roundTrip() {
    String json = "{\"rows\":{\"7\":[\"a\",null]},\"title\":null,\"unset\":null}";

    Nested read = gson.fromJson(json, Nested.class);

    assertThat(read.rows().at(7)).containsExactly(Nullable.of("a"), Nullable.empty());
    assertThat(read.title()).isEqualTo(Nullable.empty());
    assertThat(gson.toJson(read)).isEqualTo(json);
  }

  @ParameterizedTest
  @MethodSource("interfaces")
  void failedRead_disposesAllThatWasRead(Sample sample) {
    Type type = sample.holding(Resource.class);
    String json = sample.json("\"a\"", "\"b\"");

    for (int length = 1; length < json.length(); length++) {
      String prefix = json.substring(0, length);
      assertThatThrownBy(() -> gson.fromJson(prefix, type)).isInstanceOf(JsonParseException.class);
    }
    assertThatThrownBy(() -> gson.fromJson(sample.json("\"a\"", "null"), type))
        .hasMessageContaining("declare Nullable");
    assertThat(Resource.closes()).containsOnly(1);
  }

  @Test
  void duplicateKey_failsAndDisposesBothValues() {
    assertThatThrownBy(
            () -> gson.fromJson("{\"x\":\"a\",\"x\":\"b\"}", Sample.MAP.holding(Resource.class)))
        .hasMessageContaining("Duplicate key");
    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  @Test
  void whatWouldBeLost_isRefused() {
    Comparator<String> reverse = Comparator.reverseOrder();
    Handlers custom = TypeHandlers.builder().share(Resource.class).build();

    for (Object value :
        List.of(
            Unique.of("a"),
            Shared.of("a"),
            new OwningRing<>(1),
            new OwningArray<>(1, index -> "a"),
            new OwningTreeSet<>(reverse),
            new OwningTreeMap<>(reverse),
            new OwningTreeMultimap<>(reverse),
            new OwningArrayList<>(custom),
            new OwningHashMap<>(custom),
            new OwningHashMultimap<>(custom))) {
      assertThatThrownBy(() -> gson.toJson(value)).hasMessageContaining("Cannot carry");
    }
    assertThatThrownBy(() -> gson.toJson(new OwningRing<>(1), Sample.DEQUE.holding(String.class)))
        .hasMessageContaining("write a java.util copy");
  }

  static final class Cache {
    final transient Unique<String> handle = Unique.of("a");
    final List<String> copy = List.copyOf(new OwningArray<>(1, index -> handle.get()));
  }

  @Test
  void adviceOfRefusals_works() {
    assertThat(gson.toJson(new Cache())).isEqualTo("{\"copy\":[\"a\"]}");
  }
}
