package io.polyhold.jackson2;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.jsontype.PolymorphicTypeValidator;
import io.polyhold.json.Mapper;
import java.io.IOException;
import java.lang.reflect.Type;

/** Jackson 2, as the contracts see it. */
record Jackson2Mapper(ObjectMapper mapper) implements Mapper {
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
      case TYPE_IDS_AS_WRAPPERS ->
          builder.activateDefaultTyping(ours, ObjectMapper.DefaultTyping.NON_FINAL);
      case TYPE_IDS_AS_PROPERTIES ->
          builder.activateDefaultTyping(
              ours, ObjectMapper.DefaultTyping.OBJECT_AND_NON_CONCRETE, JsonTypeInfo.As.PROPERTY);
      case STRICT_DUPLICATES -> builder.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
    }
    return new Jackson2Mapper(builder.build());
  }

  @Override
  public String write(Object value) throws IOException {
    return mapper.writeValueAsString(value);
  }

  @Override
  public String write(Object value, Type type) throws IOException {
    return mapper.writerFor(mapper.constructType(type)).writeValueAsString(value);
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals") // As in Jackson: the type says what T is.
  public <T> T read(String json, Type type) throws IOException {
    return mapper.readValue(json, mapper.constructType(type));
  }

  @Override
  public void readInto(Object target, String json, Type type) throws IOException {
    mapper.readerFor(mapper.constructType(type)).withValueToUpdate(target).readValue(json);
  }

  @Override
  public Class<? extends Exception> failure() {
    return JacksonException.class;
  }
}
