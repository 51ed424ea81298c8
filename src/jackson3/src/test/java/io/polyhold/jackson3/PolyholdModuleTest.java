package io.polyhold.jackson3;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwningMultimap;
import io.polyhold.json.FailedReadContract;
import io.polyhold.json.Mapper;
import io.polyhold.json.Mapper.Setup;
import io.polyhold.json.MergeContract;
import io.polyhold.json.ObjectIdContract;
import io.polyhold.json.RefusalContract;
import io.polyhold.json.RoundTripContract;
import io.polyhold.json.TwinContract;
import io.polyhold.json.WithoutModuleContract;
import io.polyhold.json.XmlContract;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

class PolyholdModuleTest
    implements RoundTripContract,
        RefusalContract,
        MergeContract,
        FailedReadContract,
        TwinContract,
        ObjectIdContract,
        XmlContract,
        WithoutModuleContract {
  private static final Map<Setup, Mapper> MAPPERS = new EnumMap<>(Setup.class);

  @Override
  public Mapper mapper(Setup setup) {
    return MAPPERS.computeIfAbsent(setup, Jackson3Mapper::create);
  }

  @Test
  void findAndAddModules_findsTheModule() {
    // snippet: json-jackson
    record Index(OwningMultimap<String, Integer> pages) {}

    ObjectMapper mapper = JsonMapper.builder().findAndAddModules().build();
    Index index = mapper.readValue("{\"pages\": {\"ring\": [4, 9]}}", Index.class);
    // end snippet

    assertThat(index.pages().get("ring")).containsExactly(4, 9);
  }

  /** Spark and Flink ship mappers to their workers. */
  @Test
  void mapper_staysSerializable() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(JsonMapper.builder().findAndAddModules().build());
    }
    ObjectMapper copy =
        (ObjectMapper)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(copy.writeValueAsString(copy.readValue("{\"x\":[1]}", OwningMultimap.class)))
        .isEqualTo("{\"x\":[1]}");
  }
}
