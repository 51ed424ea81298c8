package io.polyhold.jackson3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import io.polyhold.api.OwningList;
import io.polyhold.api.OwningMap;
import io.polyhold.api.OwningMultimap;
import io.polyhold.sequence.OwningArray;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.cfg.PackageVersion;
import tools.jackson.databind.json.JsonMapper;

/** Jackson resolves a forward reference to a builder, and puts the built object there later. */
class BuilderReferenceTest {
  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  @JsonDeserialize(builder = Part.Builder.class)
  static final class Part implements AutoCloseable {
    int closes;

    @Override
    public void close() {
      closes++;
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
    static final class Builder {
      public Part build() {
        return new Part();
      }
    }
  }

  static final class Machine {
    public OwningList<Part> list;
    public OwningArray<Part> array;
    public OwningMap<String, Part> map;
    public OwningMultimap<String, Part> groups;
    public List<Part> later;
  }

  @Test
  void builtObject_replacesItsBuilderAndNothingIsClosed() {
    assumeTrue(PackageVersion.VERSION.getMinorVersion() >= 3, "3.1 has no ids for builders");
    String json =
        """
        {"list": [{"@id":5}, 1], "array": [2, {"@id":6}], "map": {"x": 3, "y": {"@id":7}},
         "groups": {"x": [{"@id":8}, 4], "y": [{"@id":9}]},
         "later": [{"@id":1}, {"@id":2}, {"@id":3}, {"@id":4}]}
        """;

    Machine read = JsonMapper.builder().findAndAddModules().build().readValue(json, Machine.class);

    assertThat(read.later)
        .containsExactly(
            read.list.get(1), read.array.get(0), read.map.get("x"), read.groups.get("x").get(1));
    assertThat(List.of(read.list, read.array, read.map.values(), read.groups.get("x")))
        .allSatisfy(parts -> assertThat(parts).hasSize(2).allMatch(part -> part.closes == 0));
  }
}
