package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.Deserializers;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.std.CollectionDeserializer;
import com.fasterxml.jackson.databind.deser.std.MapDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapLikeType;
import com.fasterxml.jackson.databind.type.MapType;
import com.fasterxml.jackson.databind.type.ReferenceType;
import io.polyhold.json.CollectionSink;
import io.polyhold.json.Containers;
import io.polyhold.json.MapSink;
import io.polyhold.json.Refusals;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the deserializer of each of Polyhold's types. */
final class PolyholdDeserializers extends Deserializers.Base implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  @Override
  public @Nullable JsonDeserializer<?> findCollectionDeserializer(
      CollectionType type,
      DeserializationConfig config,
      BeanDescription description,
      @Nullable TypeDeserializer typeIds,
      @Nullable JsonDeserializer<?> elements) {
    return Containers.isBuiltIn(type.getRawClass())
        ? new OwningCollectionDeserializer(plainCollection(type, typeIds, elements))
        : null;
  }

  @Override
  public @Nullable JsonDeserializer<?> findMapDeserializer(
      MapType type,
      DeserializationConfig config,
      BeanDescription description,
      @Nullable KeyDeserializer keys,
      @Nullable TypeDeserializer typeIds,
      @Nullable JsonDeserializer<?> values) {
    if (!Containers.isBuiltIn(type.getRawClass())) {
      return null;
    }
    MapDeserializer plain =
        new MapDeserializer(type, new Instantiator(type), keys, untyped(values), typeIds);
    KeyFilter filter = KeyFilter.of(config, description.getClassInfo());
    plain.setIgnorableProperties(filter.notRead());
    plain.setIncludableProperties(filter.included());
    return new OwningMapDeserializer(plain);
  }

  @Override
  public @Nullable JsonDeserializer<?> findMapLikeDeserializer(
      MapLikeType type,
      DeserializationConfig config,
      BeanDescription description,
      @Nullable KeyDeserializer keys,
      @Nullable TypeDeserializer typeIds,
      @Nullable JsonDeserializer<?> values) {
    if (!Containers.isBuiltIn(type.getRawClass())) {
      return null;
    }
    JavaType list =
        config.getTypeFactory().constructCollectionType(List.class, type.getContentType());
    return new MultimapDeserializer(
        type,
        keys,
        KeyFilter.of(config, description.getClassInfo()),
        new OwningCollectionDeserializer(plainCollection(list, typeIds, values)),
        null);
  }

  @Override
  public @Nullable JsonDeserializer<?> findReferenceDeserializer(
      ReferenceType type,
      DeserializationConfig config,
      BeanDescription description,
      @Nullable TypeDeserializer typeIds,
      @Nullable JsonDeserializer<?> values) {
    return type.hasRawClass(io.polyhold.api.Nullable.class)
        ? new NullableDeserializer(type, typeIds, values)
        : null;
  }

  @Override
  public @Nullable JsonDeserializer<?> findBeanDeserializer(
      JavaType type, DeserializationConfig config, BeanDescription description) {
    return Refusals.isHandle(type.getRawClass())
        ? new HandleDeserializer(type.getRawClass())
        : null;
  }

  @Override
  public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
    return Containers.isBuiltIn(type) || type == io.polyhold.api.Nullable.class;
  }

  private static CollectionDeserializer plainCollection(
      JavaType type, @Nullable TypeDeserializer typeIds, @Nullable JsonDeserializer<?> elements) {
    return new CollectionDeserializer(type, untyped(elements), typeIds, new Instantiator(type));
  }

  @SuppressWarnings("unchecked") // A deserializer of contents only produces values.
  private static @Nullable JsonDeserializer<Object> untyped(
      @Nullable JsonDeserializer<?> contents) {
    return (JsonDeserializer<Object>) contents;
  }

  /** Makes the empty container that {@code Nulls.AS_EMPTY} or a coercion asks for. */
  private static final class Instantiator extends ValueInstantiator.Base {
    @Serial private static final long serialVersionUID = 1;

    Instantiator(JavaType type) {
      super(type);
    }

    @Override
    public boolean canCreateUsingDefault() {
      return true;
    }

    @Override
    public Object createUsingDefault(DeserializationContext context) throws IOException {
      Class<?> type = getValueClass();
      return Reads.guarded(
          context,
          scope ->
              Map.class.isAssignableFrom(type)
                  ? new MapSink(scope, type, null).finish(null)
                  : new CollectionSink(scope, type, null).finish(null));
    }
  }

  /** Fails when it meets a handle, not before, so that input without one is read. */
  private static final class HandleDeserializer extends JsonDeserializer<Object> {
    private final Class<?> type;

    HandleDeserializer(Class<?> type) {
      this.type = type;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
      throw JsonMappingException.from(in, Refusals.handle(type));
    }

    @Override
    public Object deserializeWithType(
        JsonParser in, DeserializationContext context, TypeDeserializer typeIds)
        throws IOException {
      return deserialize(in, context);
    }
  }
}
