package io.polyhold.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.Nulls;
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
import com.fasterxml.jackson.databind.deser.std.StdDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.type.LogicalType;
import io.polyhold.api.OwningMultimap;
import io.polyhold.json.MultimapSink;
import io.polyhold.json.ReadScope;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * Reads a multimap from an object of arrays. Jackson's loop for maps would not say whose values it
 * is reading, and they need their owner from the start.
 */
final class MultimapDeserializer extends StdDeserializer<OwningMultimap<Object, Object>>
    implements ContextualDeserializer {
  @Serial private static final long serialVersionUID = 1;

  private final transient @Nullable KeyDeserializer keys;
  private final transient KeyFilter filter;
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
  public JsonDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) throws JsonMappingException {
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
  public OwningMultimap<Object, Object> deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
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
        readEntry(name, in, context, sink);
      } catch (JacksonException failure) {
        throw JsonMappingException.wrapWithPath(failure, handledType(), name);
      }
    }
    return sink.finish();
  }

  private void readEntry(
      String name, JsonParser in, DeserializationContext context, MultimapSink sink)
      throws IOException {
    in.nextToken();
    if (filter.skipsOnRead(name) || hasNoValues(in, context)) {
      in.skipChildren();
      return;
    }
    Object key = requireNonNull(keys).deserializeKey(name, context);
    lists.readElements(in, context, sink.valuesOf(key), sink.backlog());
  }

  private boolean hasNoValues(JsonParser in, DeserializationContext context) throws IOException {
    if (!in.hasToken(JsonToken.VALUE_NULL)) {
      return lists.isCoercedBlank(in, context);
    }
    boolean emptySlot =
        lists.acceptsSingleValue(context) && lists.getContentType().isReferenceType();
    return !emptySlot && nulls != Nulls.FAIL;
  }
}
