package io.polyhold.jackson3;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.Nulls;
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
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.deser.ContextualKeyDeserializer;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.LogicalType;

/**
 * Reads a multimap from an object of arrays. Jackson's loop for maps would not say whose values it
 * is reading, and they need their owner from the start.
 */
final class MultimapDeserializer extends StdDeserializer<OwningMultimap<Object, Object>> {
  private final @Nullable KeyDeserializer keys;
  private final KeyFilter filter;
  private final OwningCollectionDeserializer lists;

  /** What the property says about null in place of a key's list. */
  private final @Nullable Nulls nulls;

  MultimapDeserializer(
      JavaType type,
      @Nullable KeyDeserializer keys,
      KeyFilter filter,
      OwningCollectionDeserializer lists,
      @Nullable Nulls nulls) {
    super(type);
    this.keys = keys;
    this.filter = filter;
    this.lists = lists;
    this.nulls = nulls;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    KeyDeserializer resolved = keys;
    if (resolved == null) {
      resolved = context.findKeyDeserializer(getValueType().getKeyType(), property);
    } else if (resolved instanceof ContextualKeyDeserializer contextual) {
      resolved = contextual.createContextual(context, property);
    }
    return new MultimapDeserializer(
        getValueType(),
        resolved,
        filter.and(context.getConfig(), property),
        lists.createContextual(context, property),
        findContentNullStyle(context, property));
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
    // Either of these is a coercion, or an error.
    if (in.hasToken(JsonToken.VALUE_STRING)) {
      return _deserializeFromString(in, context);
    }
    if (in.hasToken(JsonToken.START_ARRAY)) {
      return Reads.guarded(context, scope -> _deserializeFromArray(in, context));
    }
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
        readEntry(name, in, context, sink);
      } catch (JacksonException failure) {
        throw DatabindException.wrapWithPath(
            context, failure, new JacksonException.Reference(handledType(), name));
      }
    }
    return sink.finish();
  }

  private void readEntry(
      String name, JsonParser in, DeserializationContext context, MultimapSink sink) {
    in.nextToken();
    if (filter.skipsOnRead(name) || hasNoValues(in, context)) {
      in.skipChildren();
      return;
    }
    Object key = requireNonNull(keys).deserializeKey(name, context);
    if (key == null && context.isEnabled(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)) {
      in.skipChildren();
    } else {
      lists.readElements(in, context, sink.valuesOf(key), sink.backlog());
    }
  }

  private boolean hasNoValues(JsonParser in, DeserializationContext context) {
    if (!in.hasToken(JsonToken.VALUE_NULL)) {
      return lists.isCoercedBlank(in, context);
    }
    boolean emptySlot =
        lists.acceptsSingleValue(context) && lists.getContentType().isReferenceType();
    return !emptySlot && nulls != Nulls.FAIL;
  }
}
