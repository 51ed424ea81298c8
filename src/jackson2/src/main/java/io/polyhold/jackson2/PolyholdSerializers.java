package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.std.CollectionSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import com.fasterxml.jackson.databind.type.MapLikeType;
import com.fasterxml.jackson.databind.type.ReferenceType;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.json.Refusals;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the serializers of the types that are no {@code java.util} collection or map. */
final class PolyholdSerializers extends Serializers.Base implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  @Override
  public @Nullable JsonSerializer<?> findSerializer(
      SerializationConfig config, JavaType type, BeanDescription description) {
    return Refusals.isHandle(type.getRawClass()) ? new HandleSerializer() : null;
  }

  @Override
  public @Nullable JsonSerializer<?> findReferenceSerializer(
      SerializationConfig config,
      ReferenceType type,
      BeanDescription description,
      @Nullable TypeSerializer typeIds,
      @Nullable JsonSerializer<Object> values) {
    return type.hasRawClass(io.polyhold.api.Nullable.class)
        ? new NullableSerializer(type, typeIds, values)
        : null;
  }

  @Override
  public @Nullable JsonSerializer<?> findMapLikeSerializer(
      SerializationConfig config,
      MapLikeType type,
      BeanDescription description,
      @Nullable JsonSerializer<Object> keys,
      @Nullable TypeSerializer typeIds,
      @Nullable JsonSerializer<Object> values) {
    if (!type.isTypeOrSubTypeOf(OwningMultimapView.class)) {
      return null;
    }
    JavaType list =
        config.getTypeFactory().constructCollectionType(List.class, type.getContentType());
    JavaType mapOfLists =
        config.getTypeFactory().constructMapType(Map.class, type.getKeyType(), list);
    Object filterId = config.getAnnotationIntrospector().findFilterId(description.getClassInfo());
    KeyFilter filter = KeyFilter.of(config, description.getClassInfo());
    MapSerializer entries =
        MapSerializer.construct(
            filter.notWritten(), filter.included(), mapOfLists, false, null, keys, null, filterId);
    return new MultimapSerializer(
        type, entries, new CollectionSerializer(type.getContentType(), false, typeIds, values));
  }

  /** Fails when it meets a handle, not before, so that a class with an unset one is written. */
  private static final class HandleSerializer extends JsonSerializer<Object> {
    @Override
    public void serialize(Object handle, JsonGenerator out, SerializerProvider context)
        throws IOException {
      throw JsonMappingException.from(out, Refusals.handle(handle.getClass()));
    }

    @Override
    public void serializeWithType(
        Object handle, JsonGenerator out, SerializerProvider context, TypeSerializer typeIds)
        throws IOException {
      serialize(handle, out, context);
    }
  }
}
