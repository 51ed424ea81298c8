package io.polyhold.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.std.CollectionSerializer;
import io.polyhold.api.OwningMultimapView;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Writes a multimap as an object of arrays. */
final class MultimapSerializer extends ContainerSerializer<OwningMultimapView<Object, Object>>
    implements ContextualSerializer {
  @Serial private static final long serialVersionUID = 1;

  private final JavaType type;
  private final transient @Nullable JsonSerializer<Object> keys;
  private final CollectionSerializer lists;

  MultimapSerializer(
      JavaType type, @Nullable JsonSerializer<Object> keys, CollectionSerializer lists) {
    super(type);
    this.type = type;
    this.keys = keys;
    this.lists = lists;
  }

  @Override
  public JsonSerializer<?> createContextual(
      SerializerProvider context, @Nullable BeanProperty property) throws JsonMappingException {
    JsonSerializer<Object> resolved = keys;
    AnnotatedMember member = property == null ? null : property.getMember();
    Object annotated =
        member == null ? null : context.getAnnotationIntrospector().findKeySerializer(member);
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
  protected ContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return new MultimapSerializer(
        type, keys, (CollectionSerializer) lists.withValueTypeSerializer(typeIds));
  }

  @Override
  public JavaType getContentType() {
    return type.getContentType();
  }

  @Override
  public @Nullable JsonSerializer<?> getContentSerializer() {
    return lists.getContentSerializer();
  }

  @Override
  public boolean hasSingleElement(OwningMultimapView<Object, Object> multimap) {
    return multimap.keySet().size() == 1;
  }

  @Override
  public boolean isEmpty(SerializerProvider context, OwningMultimapView<Object, Object> multimap) {
    return multimap.isEmpty();
  }

  @Override
  public void serialize(
      OwningMultimapView<Object, Object> multimap, JsonGenerator out, SerializerProvider context)
      throws IOException {
    out.writeStartObject(multimap);
    writeEntries(multimap, out, context);
    out.writeEndObject();
  }

  @Override
  public void serializeWithType(
      OwningMultimapView<Object, Object> multimap,
      JsonGenerator out,
      SerializerProvider context,
      TypeSerializer typeIds)
      throws IOException {
    WritableTypeId id =
        typeIds.writeTypePrefix(out, typeIds.typeId(multimap, JsonToken.START_OBJECT));
    writeEntries(multimap, out, context);
    typeIds.writeTypeSuffix(out, id);
  }

  private void writeEntries(
      OwningMultimapView<Object, Object> multimap, JsonGenerator out, SerializerProvider context)
      throws IOException {
    for (Object key : multimap.keySet()) {
      try {
        requireNonNull(keys).serialize(key, out, context);
        lists.serialize(multimap.get(key), out, context);
      } catch (IOException | RuntimeException failure) {
        wrapAndThrow(context, failure, multimap, key.toString());
      }
    }
  }
}
