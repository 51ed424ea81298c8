package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.WritableTypeId;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.ContainerSerializer;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.std.CollectionSerializer;
import com.fasterxml.jackson.databind.ser.std.MapSerializer;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.json.Containers;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Writes a multimap with Jackson's own loop for a map of lists, and so with all its options. */
final class MultimapSerializer extends ContainerSerializer<OwningMultimapView<Object, Object>>
    implements ContextualSerializer {
  @Serial private static final long serialVersionUID = 1;

  private final JavaType type;
  private final MapSerializer plain;
  private final CollectionSerializer lists;
  private final MapSerializer entries;

  MultimapSerializer(JavaType type, MapSerializer plain, CollectionSerializer lists) {
    super(type);
    this.type = type;
    this.plain = plain;
    this.lists = lists;
    entries = MapOfLists.of(plain, lists);
  }

  @Override
  public JsonSerializer<?> createContextual(
      SerializerProvider context, @Nullable BeanProperty property) throws JsonMappingException {
    return new MultimapSerializer(
        type,
        (MapSerializer) plain.createContextual(context, property),
        (CollectionSerializer) lists.createContextual(context, property));
  }

  @Override
  protected ContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return new MultimapSerializer(
        type, plain, (CollectionSerializer) lists.withValueTypeSerializer(typeIds));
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
    return entries.isEmpty(context, Containers.listsOf(multimap));
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint)
      throws JsonMappingException {
    entries.acceptJsonFormatVisitor(visitor, hint);
  }

  @Override
  public void serialize(
      OwningMultimapView<Object, Object> multimap, JsonGenerator out, SerializerProvider context)
      throws IOException {
    out.writeStartObject(multimap);
    entries.serializeWithoutTypeInfo(Containers.listsOf(multimap), out, context);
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
    entries.serializeWithoutTypeInfo(Containers.listsOf(multimap), out, context);
    typeIds.writeTypeSuffix(out, id);
  }

  /**
   * A map's serializer whose values are written as lists. Jackson's own would apply a property's
   * {@code contentUsing} or {@code contentConverter} to each list, and not to the values in it.
   */
  private static final class MapOfLists extends MapSerializer {
    @Serial private static final long serialVersionUID = 1;

    /** Only makes the protected settings of the plain serializer readable. */
    private MapOfLists(MapSerializer plain) {
      super(plain, null, null, false);
    }

    private MapOfLists(MapSerializer plain, MapOfLists settings, CollectionSerializer lists) {
      super(
          plain,
          settings._property,
          settings._keySerializer,
          lists,
          settings._ignoredEntries,
          settings._includedEntries);
    }

    static MapOfLists of(MapSerializer plain, CollectionSerializer lists) {
      return new MapOfLists(plain, new MapOfLists(plain), lists);
    }
  }
}
