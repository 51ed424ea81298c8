package io.polyhold.jackson3;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.polyhold.json.Mapper;
import java.lang.reflect.Type;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.jsontype.PolymorphicTypeValidator;

/** Jackson 3, as the contracts see it. */
record Jackson3Mapper(ObjectMapper mapper) implements Mapper {
  static Mapper create(Setup setup) {
    PolymorphicTypeValidator ours =
        BasicPolymorphicTypeValidator.builder()
            .allowIfSubType("io.polyhold.")
            .allowIfSubType(Long.class)
            .build();
    JsonMapper.Builder builder =
        JsonMapper.builder().findAndAddModules().polymorphicTypeValidator(ours);
    switch (setup) {
      case DEFAULT -> {}
      case TYPE_IDS_AS_WRAPPERS -> builder.activateDefaultTyping(ours, DefaultTyping.NON_FINAL);
      case TYPE_IDS_AS_PROPERTIES ->
          builder.activateDefaultTyping(
              ours, DefaultTyping.OBJECT_AND_NON_CONCRETE, JsonTypeInfo.As.PROPERTY);
      case STRICT_DUPLICATES -> builder.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
    }
    return new Jackson3Mapper(builder.build());
  }

  @Override
  public String write(Object value) {
    return mapper.writeValueAsString(value);
  }

  @Override
  public String write(Object value, Type type) {
    return mapper.writerFor(mapper.constructType(type)).writeValueAsString(value);
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // As in Jackson: the type says what T is.
  public <T> T read(String json, Type type) {
    return mapper.readValue(json, mapper.constructType(type));
  }

  @Override
  public void readInto(Object target, String json, Type type) {
    mapper.readerFor(mapper.constructType(type)).withValueToUpdate(target).readValue(json);
  }

  @Override
  public Class<? extends Exception> failure() {
    return JacksonException.class;
  }
}
