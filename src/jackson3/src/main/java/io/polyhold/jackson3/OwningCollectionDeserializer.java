package io.polyhold.jackson3;

import static java.util.Objects.requireNonNullElse;

import io.polyhold.json.Backlog;
import io.polyhold.json.CollectionSink;
import io.polyhold.json.Containers;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/** Reads a collection with Jackson's own loop, and so with all its options, into a sink. */
final class OwningCollectionDeserializer extends CollectionDeserializer {
  OwningCollectionDeserializer(CollectionDeserializer plain) {
    super(plain);
  }

  @Override
  public OwningCollectionDeserializer createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    return new OwningCollectionDeserializer(super.createContextual(context, property));
  }

  @Override
  public Collection<Object> deserialize(JsonParser in, DeserializationContext context) {
    return deserialize(in, context, null);
  }

  @Override
  public Collection<Object> deserialize(
      JsonParser in, DeserializationContext context, @Nullable Collection<Object> into) {
    if (into == null && isCoercedBlank(in, context)) {
      return super.deserialize(in, context);
    }
    return Reads.guarded(
        context, scope -> read(in, context, new CollectionSink(scope, handledType(), into)));
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) {
    // The input may still end between the container and the end of its wrapper.
    return Reads.guarded(context, scope -> typeIds.deserializeTypedFromAny(in, context));
  }

  /** Returns whether the input is a blank string that stands for null or an empty collection. */
  boolean isCoercedBlank(JsonParser in, DeserializationContext context) {
    if (!in.hasToken(JsonToken.VALUE_STRING) || !_isBlank(in.getString())) {
      return false;
    }
    CoercionAction action =
        in.getString().isEmpty()
            ? context.findCoercionAction(
                logicalType(), handledType(), CoercionInputShape.EmptyString)
            : context.findCoercionFromBlankString(
                logicalType(), handledType(), CoercionAction.Fail);
    return action != CoercionAction.Fail;
  }

  private Collection<Object> read(
      JsonParser in, DeserializationContext context, CollectionSink sink) {
    if (in.isExpectedStartArrayToken()) {
      return read(in, context, sink, false);
    }
    if (!in.hasToken(JsonToken.START_OBJECT) || !acceptsSingleValue(context)) {
      return read(in, context, sink, BoundedForm.starts(in));
    }
    // The object may be an element, whose deserializer must get it from its first token.
    TokenBuffer object = context.bufferAsCopyOfValue(in);
    try (JsonParser ahead = object.asParserOnFirstToken(context);
        JsonParser again = object.asParserOnFirstToken(context)) {
      boolean bounded = BoundedForm.matches(ahead, sink::admitsBound) && BoundedForm.starts(again);
      return read(again, context, sink, bounded);
    }
  }

  @SuppressWarnings("NullAway") // As any deserializer, this one may return null to Jackson.
  private Collection<Object> read(
      JsonParser in, DeserializationContext context, CollectionSink sink, boolean bounded) {
    if (bounded) {
      BoundedForm.Elements elements = () -> readElements(in, context, sink, sink.backlog());
      return sink.finish(BoundedForm.read(in, context, handledType(), elements));
    }
    boolean found = readElements(in, context, sink, sink.backlog());
    return found || sink.isMerging() ? sink.finish(null) : null;
  }

  boolean acceptsSingleValue(DeserializationContext context) {
    return requireNonNullElse(
        _unwrapSingle, context.isEnabled(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));
  }

  /**
   * Adds the elements of an array, or a single one if that is accepted, to a sink. Returns false if
   * a problem handler has answered with null instead.
   */
  boolean readElements(
      JsonParser in, DeserializationContext context, Collection<Object> sink, Backlog backlog) {
    Collection<Object> result;
    if (_valueDeserializer.getObjectIdReader(context) == null) {
      result = super.deserialize(in, context, sink);
    } else {
      BacklogDeserializer elements = new BacklogDeserializer(_valueDeserializer, backlog, null);
      result =
          withResolved(null, elements, _valueTypeDeserializer, _nullProvider, _unwrapSingle)
              .deserialize(in, context, sink);
    }
    if (result != sink && result != null) {
      Containers.takeAll(result).forEach(sink::add); // A problem handler has made it.
    }
    return result != null;
  }
}
