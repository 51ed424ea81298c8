package io.polyhold.jackson2;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.MapperBuilder;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.jsontype.PolymorphicTypeValidator;
import com.fasterxml.jackson.databind.ser.impl.SimpleBeanPropertyFilter;
import com.fasterxml.jackson.databind.ser.impl.SimpleFilterProvider;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import io.polyhold.json.Mapper;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;

/** Jackson 2, as the contracts see it. */
record Jackson2Mapper(ObjectMapper mapper) implements Mapper {
  static Mapper create(Setup setup) {
    PolymorphicTypeValidator ours =
        BasicPolymorphicTypeValidator.builder()
            .allowIfSubType("io.polyhold.")
            .allowIfSubType(Long.class)
            .build();
    MapperBuilder<?, ?> builder =
        setup == Setup.XML || setup == Setup.XML_WITH_SINGLE_VALUES
            ? XmlMapper.builder()
            : JsonMapper.builder();
    builder.polymorphicTypeValidator(ours);
    if (setup != Setup.WITHOUT_MODULE) {
      builder.findAndAddModules();
    }
    switch (setup) {
      case DEFAULT, XML, WITHOUT_MODULE -> {}
      case TYPE_IDS_AS_WRAPPERS ->
          builder.activateDefaultTyping(ours, ObjectMapper.DefaultTyping.NON_FINAL);
      case TYPE_IDS_AS_PROPERTIES ->
          builder.activateDefaultTyping(
              ours, ObjectMapper.DefaultTyping.OBJECT_AND_NON_CONCRETE, JsonTypeInfo.As.PROPERTY);
      case STRICT_DUPLICATES -> builder.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
      case SINGLE_VALUES, XML_WITH_SINGLE_VALUES ->
          builder
              .enable(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
              .enable(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED);
      case EMPTY_AS_NULL ->
          builder.enable(
              DeserializationFeature.ACCEPT_EMPTY_STRING_AS_NULL_OBJECT,
              DeserializationFeature.ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT);
      case EMPTY_AS_EMPTY ->
          builder.withCoercionConfigDefaults(
              all ->
                  all.setAcceptBlankAsEmpty(true)
                      .setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsEmpty)
                      .setCoercion(CoercionInputShape.EmptyArray, CoercionAction.AsEmpty));
      case UNWRAP_ARRAYS -> builder.enable(DeserializationFeature.UNWRAP_SINGLE_VALUE_ARRAYS);
      case ORDER_KEYS -> builder.enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
      case FILTER ->
          builder.filterProvider(
              new SimpleFilterProvider()
                  .addFilter("keys", SimpleBeanPropertyFilter.serializeAllExcept("secret")));
      case IGNORE_IN_ALL_MAPS ->
          builder.withConfigOverride(
              Map.class,
              maps -> maps.setIgnorals(JsonIgnoreProperties.Value.forIgnoredProperties("secret")));
      case SKIP_NULL_CONTENTS ->
          builder.defaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.SKIP));
      case UNKNOWN_ENUMS_AS_NULL ->
          builder.enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL);
      case SPLIT_STRINGS -> builder.addHandler(new Splitter());
      case ALLOW_UNRESOLVED_IDS ->
          builder.disable(DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS);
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

  @JsonDeserialize(using = PointDeserializer.class)
  record Point(int x, int y) {}

  static final class PointDeserializer extends JsonDeserializer<Point> {
    @Override
    public Point deserialize(JsonParser in, DeserializationContext context) throws IOException {
      Map<String, Integer> fields = new HashMap<>();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        fields.put(in.currentName(), in.nextIntValue(0));
        in.skipChildren();
      }
      return new Point(fields.getOrDefault("x", 0), fields.getOrDefault("y", 0));
    }
  }

  @Override
  public Class<?> streamed() {
    return Point.class;
  }

  record Quoted<T>(@JsonSerialize(contentUsing = ToStringSerializer.class) T value) {}

  @Override
  public Class<?> customContents() {
    return Quoted.class;
  }

  @Override
  public Class<? extends Exception> failure() {
    return JacksonException.class;
  }

  private static final class Splitter extends DeserializationProblemHandler {
    @Override
    public Object handleUnexpectedToken(
        DeserializationContext context,
        JavaType type,
        JsonToken token,
        JsonParser in,
        String message)
        throws IOException {
      return Mapper.split(in.getValueAsString(), type.getRawClass());
    }

    @Override
    public Object handleMissingInstantiator(
        DeserializationContext context,
        Class<?> type,
        ValueInstantiator instantiator,
        JsonParser in,
        String message)
        throws IOException {
      return Mapper.split(in.getValueAsString(), type);
    }
  }
}
