package io.polyhold.jackson3;

import io.polyhold.json.CollectionSink;
import io.polyhold.json.Containers;
import io.polyhold.json.MapSink;
import io.polyhold.json.Refusals;
import java.io.Serial;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapLikeType;
import tools.jackson.databind.type.MapType;
import tools.jackson.databind.type.ReferenceType;

/** Finds the deserializer of each of Polyhold's types. */
final class PolyholdDeserializers extends Deserializers.Base {
  @Override
  public @Nullable ValueDeserializer<?> findCollectionDeserializer(
      CollectionType type,
      DeserializationConfig config,
      BeanDescription.Supplier description,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> elements) {
    return Containers.isBuiltIn(type.getRawClass())
        ? new OwningCollectionDeserializer(plainCollection(type, typeIds, elements))
        : null;
  }

  @Override
  public @Nullable ValueDeserializer<?> findMapDeserializer(
      MapType type,
      DeserializationConfig config,
      BeanDescription.Supplier description,
      @Nullable KeyDeserializer keys,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> values) {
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
  public @Nullable ValueDeserializer<?> findMapLikeDeserializer(
      MapLikeType type,
      DeserializationConfig config,
      BeanDescription.Supplier description,
      @Nullable KeyDeserializer keys,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> values) {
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
  public @Nullable ValueDeserializer<?> findReferenceDeserializer(
      ReferenceType type,
      DeserializationConfig config,
      BeanDescription.Supplier description,
      @Nullable TypeDeserializer typeIds,
      @Nullable ValueDeserializer<?> values) {
    return type.hasRawClass(io.polyhold.api.Nullable.class)
        ? new NullableDeserializer(type, typeIds, values)
        : null;
  }

  @Override
  public @Nullable ValueDeserializer<?> findBeanDeserializer(
      JavaType type, DeserializationConfig config, BeanDescription.Supplier description) {
    return Refusals.isHandle(type.getRawClass())
        ? new HandleDeserializer(type.getRawClass())
        : null;
  }

  @Override
  public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
    return Containers.isBuiltIn(type) || type == io.polyhold.api.Nullable.class;
  }

  private static CollectionDeserializer plainCollection(
      JavaType type, @Nullable TypeDeserializer typeIds, @Nullable ValueDeserializer<?> elements) {
    return new CollectionDeserializer(
        type, untyped(elements), typeIds, new Instantiator(type), null);
  }

  @SuppressWarnings("unchecked") // A deserializer of contents only produces values.
  private static @Nullable ValueDeserializer<Object> untyped(
      @Nullable ValueDeserializer<?> contents) {
    return (ValueDeserializer<Object>) contents;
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
    public Object createUsingDefault(DeserializationContext context) {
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
  private static final class HandleDeserializer extends ValueDeserializer<Object> {
    private final Class<?> type;

    HandleDeserializer(Class<?> type) {
      this.type = type;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      throw DatabindException.from(in, Refusals.handle(type));
    }

    @Override
    public Object deserializeWithType(
        JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
      return deserialize(in, context);
    }
  }
}
