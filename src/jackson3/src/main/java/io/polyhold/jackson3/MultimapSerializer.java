package io.polyhold.jackson3;

import io.polyhold.api.OwningMultimapView;
import io.polyhold.json.Containers;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.jdk.CollectionSerializer;
import tools.jackson.databind.ser.jdk.MapSerializer;
import tools.jackson.databind.ser.std.StdContainerSerializer;

/** Writes a multimap with Jackson's own loop for a map of lists, and so with all its options. */
final class MultimapSerializer extends StdContainerSerializer<OwningMultimapView<Object, Object>> {
  private final JavaType type;
  private final MapSerializer plain;
  private final CollectionSerializer lists;
  private final MapSerializer entries;

  MultimapSerializer(JavaType type, MapSerializer plain, CollectionSerializer lists) {
    super(type, null);
    this.type = type;
    this.plain = plain;
    this.lists = lists;
    entries = MapOfLists.of(plain, lists);
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new MultimapSerializer(
        type,
        (MapSerializer) plain.createContextual(context, property),
        (CollectionSerializer) lists.createContextual(context, property));
  }

  @Override
  protected StdContainerSerializer<?> _withValueTypeSerializer(TypeSerializer typeIds) {
    return new MultimapSerializer(
        type, plain, (CollectionSerializer) lists.withValueTypeSerializer(typeIds));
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
    return entries.isEmpty(context, Containers.listsOf(multimap));
  }

  @Override
  public void acceptJsonFormatVisitor(JsonFormatVisitorWrapper visitor, JavaType hint) {
    entries.acceptJsonFormatVisitor(visitor, hint);
  }

  @Override
  public void serialize(
      OwningMultimapView<Object, Object> multimap,
      JsonGenerator out,
      SerializationContext context) {
    out.writeStartObject(multimap);
    entries.serializeWithoutTypeInfo(Containers.listsOf(multimap), out, context);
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
    entries.serializeWithoutTypeInfo(Containers.listsOf(multimap), out, context);
    typeIds.writeTypeSuffix(out, context, id);
  }

  /**
   * A map's serializer whose values are written as lists. Jackson's own would apply a property's
   * {@code contentUsing} or {@code contentConverter} to each list, and not to the values in it.
   */
  private static final class MapOfLists extends MapSerializer {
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
