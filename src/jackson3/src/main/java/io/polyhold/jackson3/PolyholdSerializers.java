package io.polyhold.jackson3;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.json.Refusals;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.jdk.CollectionSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.ReferenceType;

/** Finds the serializers of the types that are no {@code java.util} collection or map. */
final class PolyholdSerializers extends Serializers.Base {
  @Override
  public @Nullable ValueSerializer<?> findSerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier description,
      JsonFormat.Value format) {
    return Refusals.isHandle(type.getRawClass()) ? new HandleSerializer() : null;
  }

  @Override
  public @Nullable ValueSerializer<?> findReferenceSerializer(
      SerializationConfig config,
      ReferenceType type,
      BeanDescription.Supplier description,
      JsonFormat.Value format,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> values) {
    return type.hasRawClass(io.polyhold.api.Nullable.class)
        ? new NullableSerializer(type, typeIds, values)
        : null;
  }

  @Override
  public @Nullable ValueSerializer<?> findMapLikeSerializer(
      SerializationConfig config,
      MapLikeType type,
      BeanDescription.Supplier description,
      JsonFormat.Value format,
      @Nullable ValueSerializer<Object> keys,
      @Nullable TypeSerializer typeIds,
      @Nullable ValueSerializer<Object> values) {
    if (!type.isTypeOrSubTypeOf(OwningMultimapView.class)) {
      return null;
    }
    JavaType list =
        config.getTypeFactory().constructCollectionType(List.class, type.getContentType());
    JavaType mapOfLists =
        config.getTypeFactory().constructMapType(Map.class, type.getKeyType(), list);
    Object filterId =
        config.getAnnotationIntrospector().findFilterId(config, description.getClassInfo());
    KeyFilter filter = KeyFilter.of(config, description.getClassInfo());
    MapSerializer entries =
        MapSerializer.construct(
            mapOfLists, false, null, keys, null, filterId, filter.notWritten(), filter.included());
    return new MultimapSerializer(
        type, entries, new CollectionSerializer(type.getContentType(), false, typeIds, values));
  }

  /** Fails when it meets a handle, not before, so that a class with an unset one is written. */
  private static final class HandleSerializer extends ValueSerializer<Object> {
    @Override
    public void serialize(Object handle, JsonGenerator out, SerializationContext context) {
      throw DatabindException.from(out, Refusals.handle(handle.getClass()));
    }

    @Override
    public void serializeWithType(
        Object handle, JsonGenerator out, SerializationContext context, TypeSerializer typeIds) {
      serialize(handle, out, context);
    }
  }
}
