package io.polyhold.jackson3;

import io.polyhold.json.Backlog;
import io.polyhold.json.Containers;
import io.polyhold.json.MapSink;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadCapability;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.MapDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads a map with Jackson's own loop, and so with all its options, into a sink. */
final class OwningMapDeserializer extends MapDeserializer {
  OwningMapDeserializer(MapDeserializer plain) {
    super(plain);
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new OwningMapDeserializer((MapDeserializer) super.createContextual(context, property));
  }

  @Override
  public Map<Object, Object> deserialize(JsonParser in, DeserializationContext context) {
    return Reads.guarded(
        context,
        scope ->
            isInObject(in)
                ? read(in, context, new MapSink(scope, handledType(), null))
                : super.deserialize(in, context)); // A coercion, or an error.
  }

  /** Replaces a present key's value. To merge into it, as Jackson would, could not be undone. */
  @Override
  public Map<Object, Object> deserialize(
      JsonParser in, DeserializationContext context, Map<Object, Object> into) {
    return Reads.guarded(
        context, scope -> read(in, context, new MapSink(scope, handledType(), into)));
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
    // The input may still end between the map and the end of its wrapper.
    return Reads.guarded(context, scope -> typeIds.deserializeTypedFromObject(in, context));
  }

  /** A type id may have consumed the start of the object. */
  static boolean isInObject(JsonParser in) {
    return in.hasToken(JsonToken.START_OBJECT)
        || in.hasToken(JsonToken.PROPERTY_NAME)
        || in.hasToken(JsonToken.END_OBJECT);
  }

  private Map<Object, Object> read(JsonParser in, DeserializationContext context, MapSink sink) {
    if (Containers.hasCapacity(handledType()) && BoundedForm.starts(in)) {
      return sink.finish(
          BoundedForm.read(in, context, handledType(), () -> readEntries(in, context, sink)));
    }
    readEntries(in, context, sink);
    return sink.finish(null);
  }

  private void readEntries(JsonParser in, DeserializationContext context, MapSink sink) {
    if (repeatsKeys(context) && in.hasToken(JsonToken.VALUE_STRING) && _isBlank(in.getString())) {
      return; // An XML element with no children.
    }
    if (!isInObject(in)) {
      context.reportWrongTokenException(this, JsonToken.START_OBJECT, "a map is an object");
    }
    if (repeatsKeys(context) && getContentType().isJavaLangObject()) {
      sink.collectRepeats();
    }
    if (!in.hasToken(JsonToken.END_OBJECT)) {
      reportingTo(sink.backlog(), context)._readAndBind(in, context, sink);
    }
  }

  private static boolean repeatsKeys(DeserializationContext context) {
    return context.isEnabled(StreamReadCapability.DUPLICATE_PROPERTIES);
  }

  private OwningMapDeserializer reportingTo(Backlog backlog, DeserializationContext context) {
    if (_valueDeserializer.getObjectIdReader(context) == null) {
      return this;
    }
    return new OwningMapDeserializer(
        withResolved(
            _keyDeserializer,
            _valueTypeDeserializer,
            new BacklogDeserializer(_valueDeserializer, backlog, _keyDeserializer),
            _nullProvider,
            _ignorableProperties,
            _includableProperties));
  }
}
