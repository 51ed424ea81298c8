package io.polyhold.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.sequence.OwningArray;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An element may be the id of an object that comes later, even after its container. */
public interface ObjectIdContract extends MapperSource {
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  final class Part implements AutoCloseable, Comparable<Part> {
    public Resource name;

    @Override
    public void close() {
      if (name != null) {
        name.close();
      }
    }

    @Override
    public int compareTo(Part other) {
      return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
      return String.valueOf(name);
    }
  }

  final class Machine<T> {
    public T parts;
    public Part later;
  }

  static String part(int id, String name) {
    return "{\"@id\":%d,\"name\":\"%s\"}".formatted(id, name);
  }

  static String machine(String parts) {
    return "{\"parts\":" + parts + ",\"later\":" + part(1, "a") + "}";
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void referenceBeyondTheContainer_isResolvedInOrder(Sample sample) throws Exception {
    String json = machine(sample.json("1", part(2, "b")));

    Machine<AutoCloseable> read =
        mapper().read(json, Types.of(Machine.class, sample.holding(Part.class)));
    Machine<?> twin =
        mapper()
            .read(
                machine(sample.elementsJson("1", part(2, "b"))),
                Types.of(Machine.class, sample.twinHolding(Part.class)));

    assertThat(read.parts).hasToString(twin.parts.toString());
    assertThat(Resource.closes()).containsExactly(0, 0, 0, 0);
    read.parts.close();
    assertThat(Resource.closes()).containsExactly(1, 1, 0, 0);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void failureBehindAReference_disposesTheWaitingElements(Sample sample) {
    String json = sample.json("1", part(2, "b"));
    String cut = json.substring(0, json.indexOf("\"b\"}") + 4);

    assertFails(() -> mapper().read(cut, sample.holding(Part.class)));

    assertThat(Resource.closes()).containsExactly(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"LIST", "SET", "ARRAY"})
  default void failure_disposesARepeatedElementOnce(Sample sample) {
    String json = "[" + part(2, "a") + ",1,2," + part(3, "b") + ",3,?";

    assertFails(() -> mapper().read(json, sample.holding(Part.class)));

    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  @Test
  default void arrayBehindAnInterface_countsItsReferences() throws IOException {
    String json = machine("{\"fixedSize\":3,\"elements\":[" + part(2, "b") + ",1,2]}");

    Machine<List<Part>> read =
        mapper().read(json, Types.of(Machine.class, Sample.LIST.holding(Part.class)));

    assertThat(read.parts).isInstanceOf(OwningArray.class).hasToString("[b, a, b]");
    assertThat(read.parts.get(1)).isSameAs(read.later);
  }

  final class Rack {
    @JsonMerge public final OwningArray<Part> parts = new OwningArray<>(2, index -> new Part());
    public Part later;
  }

  @Test
  default void mergedArray_getsItsReferences() throws IOException {
    Rack rack = new Rack();
    rack.parts.get(1).name = new Resource("old");

    mapper().readInto(rack, machine("[" + part(2, "b") + ",1]"), Rack.class);

    assertThat(rack.parts).hasToString("[b, a]");
    assertThat(Resource.closes()).containsExactly(1, 0, 0);
  }

  @Test
  default void array_refusesAReferenceThatMayStayUnresolved() {
    String json = "[" + part(2, "a") + ",1," + part(3, "b") + "]";

    assertFails(
            () -> mapper(Setup.ALLOW_UNRESOLVED_IDS).read(json, Sample.ARRAY.holding(Part.class)))
        .hasMessageContaining("FAIL_ON_UNRESOLVED_OBJECT_IDS");
    assertThat(Resource.closes()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @EnumSource(Sample.class)
  default void referenceThatIsNeverResolved_failsAndDisposesEveryElement(Sample sample) {
    String json = "{\"parts\":" + sample.json("1", part(2, "b")) + "}";

    assertFails(() -> mapper().read(json, Types.of(Machine.class, sample.holding(Part.class))));

    assertThat(Resource.closes()).containsExactly(1);
  }

  @ParameterizedTest
  @EnumSource(names = "ARRAY", mode = EnumSource.Mode.EXCLUDE)
  default void referenceThatMayStayUnresolved_leavesTheLaterElementsOwned(Sample sample)
      throws Exception {
    Type type = Types.of(Machine.class, sample.holding(Part.class));
    String parts = sample.json("1", part(2, "b"));

    Machine<AutoCloseable> unresolved =
        mapper(Setup.ALLOW_UNRESOLVED_IDS).read("{\"parts\":" + parts + "}", type);
    Machine<AutoCloseable> resolved = mapper(Setup.ALLOW_UNRESOLVED_IDS).read(machine(parts), type);
    Machine<AutoCloseable> strict = mapper().read(machine(parts), type);

    assertThat(resolved.parts).hasToString(strict.parts.toString());
    assertThat(Resource.closes()).containsOnly(0);
    for (Machine<AutoCloseable> read : List.of(unresolved, resolved, strict)) {
      read.parts.close();
    }
    assertThat(Resource.closes()).containsOnly(1).hasSize(5);
  }
}
