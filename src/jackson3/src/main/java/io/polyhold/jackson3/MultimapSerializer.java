package io.polyhold.jackson3;

import static java.util.Objects.requireNonNull;

import io.polyhold.api.OwningMultimapView;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.jdk.CollectionSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;

/** Writes a multimap as an object of arrays. */
final class MultimapSerializer extends StdContainerSerializer<OwningMultimapView<Object, Object>> {
  private final JavaType type;
  private final @Nullable ValueSerializer<Object> keys;
  private final CollectionSerializer lists;

  MultimapSerializer(
      JavaType type, @Nullable ValueSerializer<Object> keys, CollectionSerializer lists) {
    super(type, null);
    this.type = type;
    this.keys = keys;
    this.lists = lists;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    ValueSerializer<Object> resolved = keys;
    AnnotatedMember member = property == null ? null : property.getMember();
    Object annotated =
        member == null
            ? null
            : context.getAnnotationIntrospector().findKeySerializer(context.getConfig(), member);
    if (annotated != null) {
      resolved = context.serializerInstance(member, annotated);
    }
    if (resolved == null) {
      resolved = context.findKeySerializer(type.getKeyType(), property);
    }
    return new MultimapSerializer(
        type, resolved, (CollectionSerializer) lists.createContextual(context, property));
  }

  @Override
  protected StdContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return new MultimapSerializer(
        type, keys, (CollectionSerializer) lists.withValueTypeSerializer(typeIds));
  }

  @Override
  public JavaType getContentType() {
    return type.getContentType();
  }

  @Override
  public @Nullable ValueSerializer<?> getContentSerializer() {
    return lists.getContentSerializer();
  }

  @Override
  public boolean hasSingleElement(OwningMultimapView<Object, Object> multimap) {
    return multimap.keySet().size() == 1;
  }

  @Override
  public boolean isEmpty(
      SerializationContext context, OwningMultimapView<Object, Object> multimap) {
    return multimap.isEmpty();
  }

  @Override
  public void serialize(
      OwningMultimapView<Object, Object> multimap,
      JsonGenerator out,
      SerializationContext context) {
    out.writeStartObject(multimap);
    writeEntries(multimap, out, context);
    out.writeEndObject();
  }

  @Override
  public void serializeWithType(
      OwningMultimapView<Object, Object> multimap,
      JsonGenerator out,
      SerializationContext context,
      TypeSerializer typeIds) {
    WritableTypeId id =
        typeIds.writeTypePrefix(out, context, typeIds.typeId(multimap, JsonToken.START_OBJECT));
    writeEntries(multimap, out, context);
    typeIds.writeTypeSuffix(out, context, id);
  }

  private void writeEntries(
      OwningMultimapView<Object, Object> multimap,
      JsonGenerator out,
      SerializationContext context) {
    for (Object key : multimap.keySet()) {
      try {
        requireNonNull(keys).serialize(key, out, context);
        lists.serialize(multimap.get(key), out, context);
      } catch (RuntimeException failure) {
        wrapAndThrow(context, failure, multimap, key.toString());
      }
    }
  }
}
