package io.polyhold.jackson3;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.polyhold.json.Mapper;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.jsontype.PolymorphicTypeValidator;
import tools.jackson.databind.ser.std.SimpleBeanPropertyFilter;
import tools.jackson.databind.ser.std.SimpleFilterProvider;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.dataformat.xml.XmlMapper;

/** Jackson 3, as the contracts see it. */
record Jackson3Mapper(ObjectMapper mapper) implements Mapper {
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
      case TYPE_IDS_AS_WRAPPERS -> builder.activateDefaultTyping(ours, DefaultTyping.NON_FINAL);
      case TYPE_IDS_AS_PROPERTIES ->
          builder.activateDefaultTyping(
              ours, DefaultTyping.OBJECT_AND_NON_CONCRETE, JsonTypeInfo.As.PROPERTY);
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
          builder.changeDefaultNullHandling(nulls -> nulls.withContentNulls(Nulls.SKIP));
      case UNKNOWN_ENUMS_AS_NULL -> builder.enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL);
      case SPLIT_STRINGS -> builder.addHandler(new Splitter());
      case ALLOW_UNRESOLVED_IDS ->
          builder.disable(DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS);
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

  @JsonDeserialize(using = PointDeserializer.class)
  record Point(int x, int y) {}

  static final class PointDeserializer extends ValueDeserializer<Point> {
    @Override
    public Point deserialize(JsonParser in, DeserializationContext context) {
      Map<String, Integer> fields = new HashMap<>();
      while (in.nextToken() == JsonToken.PROPERTY_NAME) {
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
        String message) {
      return Mapper.split(in.getValueAsString(), type.getRawClass());
    }

    @Override
    public Object handleMissingInstantiator(
        DeserializationContext context,
        Class<?> type,
        ValueInstantiator instantiator,
        JsonParser in,
        String message) {
      return Mapper.split(in.getValueAsString(), type);
    }
  }
}
