package io.polyhold.jackson3;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMultimap;
import io.polyhold.json.MultimapSink;
import io.polyhold.json.ReadScope;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ContextualKeyDeserializer;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.LogicalType;

/** Reads a multimap from an object of arrays. */
final class MultimapDeserializer extends ValueDeserializer<OwningMultimap<Object, Object>> {
  private final JavaType type;
  private final @Nullable KeyDeserializer keys;
  private final CollectionDeserializer lists;

  MultimapDeserializer(
      JavaType type, @Nullable KeyDeserializer keys, CollectionDeserializer lists) {
    this.type = type;
    this.keys = keys;
    this.lists = lists;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    KeyDeserializer resolved = keys;
    if (resolved == null) {
      resolved = context.findKeyDeserializer(type.getKeyType(), property);
    } else if (resolved instanceof ContextualKeyDeserializer contextual) {
      resolved = contextual.createContextual(context, property);
    }
    return new MultimapDeserializer(type, resolved, lists.createContextual(context, property));
  }

  @Override
  public Class<?> handledType() {
    return type.getRawClass();
  }

  @Override
  public LogicalType logicalType() {
    return LogicalType.Map;
  }

  @Override
  public Boolean supportsUpdate(DeserializationConfig config) {
    return true;
  }

  @Override
  public Object getEmptyValue(DeserializationContext context) {
    return new ReadScope().run(scope -> new MultimapSink(scope, handledType(), null).finish());
  }

  @Override
  public OwningMultimap<Object, Object> deserialize(JsonParser in, DeserializationContext context) {
    return deserialize(in, context, null);
  }

  @Override
  public OwningMultimap<Object, Object> deserialize(
      JsonParser in,
      DeserializationContext context,
      @Nullable OwningMultimap<Object, Object> into) {
    if (!OwningMapDeserializer.isInObject(in)) {
      context.reportWrongTokenException(
          this, JsonToken.START_OBJECT, "a multimap is an object of arrays");
    }
    return Reads.guarded(
        context, scope -> read(in, context, new MultimapSink(scope, handledType(), into)));
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
    // The input may still end between the multimap and the end of its wrapper.
    return Reads.guarded(context, scope -> typeIds.deserializeTypedFromObject(in, context));
  }

  private OwningMultimap<Object, Object> read(
      JsonParser in, DeserializationContext context, MultimapSink sink) {
    if (in.hasToken(JsonToken.START_OBJECT)) {
      in.nextToken();
    }
    for (; in.hasToken(JsonToken.PROPERTY_NAME); in.nextToken()) {
      String name = in.currentName();
      try {
        Object key = requireNonNull(keys).deserializeKey(name, context);
        in.nextToken();
        lists.deserialize(in, context, sink.valuesOf(key));
      } catch (JacksonException failure) {
        throw DatabindException.wrapWithPath(
            context, failure, new JacksonException.Reference(handledType(), name));
      }
    }
    return sink.finish();
  }
}
