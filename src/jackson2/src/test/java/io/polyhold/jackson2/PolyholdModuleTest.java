package io.polyhold.jackson2;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.polyhold.api.OwningMultimap;
import io.polyhold.associative.OwningHashMultimap;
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
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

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
    return MAPPERS.computeIfAbsent(setup, Jackson2Mapper::create);
  }

  @Test
  void findAndRegisterModules_findsTheModule() throws IOException {
    OwningMultimap<String, Integer> groups = new OwningHashMultimap<>();
    groups.putAll("odd", List.of(1, 3));

    assertThat(new ObjectMapper().findAndRegisterModules().writeValueAsString(groups))
        .isEqualTo("{\"odd\":[1,3]}");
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
