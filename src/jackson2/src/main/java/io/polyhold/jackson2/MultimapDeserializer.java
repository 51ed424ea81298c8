package io.polyhold.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualKeyDeserializer;
import com.fasterxml.jackson.databind.deser.std.CollectionDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.polyhold.api.OwningMultimap;
import io.polyhold.json.MultimapSink;
import io.polyhold.json.ReadScope;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a multimap from an object of arrays. */
final class MultimapDeserializer extends JsonDeserializer<OwningMultimap<Object, Object>>
    implements ContextualDeserializer {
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
  public JsonDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) throws JsonMappingException {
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
  public OwningMultimap<Object, Object> deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
    return deserialize(in, context, null);
  }

  @Override
  public OwningMultimap<Object, Object> deserialize(
      JsonParser in, DeserializationContext context, @Nullable OwningMultimap<Object, Object> into)
      throws IOException {
    if (!OwningMapDeserializer.isInObject(in)) {
      context.reportWrongTokenException(
          this, JsonToken.START_OBJECT, "a multimap is an object of arrays");
    }
    return Reads.guarded(
        context, scope -> read(in, context, new MultimapSink(scope, handledType(), into)));
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) throws IOException {
    // The input may still end between the multimap and the end of its wrapper.
    return Reads.guarded(context, scope -> typeIds.deserializeTypedFromObject(in, context));
  }

  private OwningMultimap<Object, Object> read(
      JsonParser in, DeserializationContext context, MultimapSink sink) throws IOException {
    if (in.hasToken(JsonToken.START_OBJECT)) {
      in.nextToken();
    }
    for (; in.hasToken(JsonToken.FIELD_NAME); in.nextToken()) {
      String name = in.currentName();
      try {
        Object key = requireNonNull(keys).deserializeKey(name, context);
        in.nextToken();
        lists.deserialize(in, context, sink.valuesOf(key));
      } catch (JacksonException failure) {
        throw JsonMappingException.wrapWithPath(failure, handledType(), name);
      }
    }
    return sink.finish();
  }
}
