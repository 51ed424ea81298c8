package io.polyhold.jackson3;

import io.polyhold.json.CollectionSink;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.deser.jdk.CollectionDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads a collection with Jackson's own loop, and so with all its options, into a sink. */
final class OwningCollectionDeserializer extends CollectionDeserializer {
  OwningCollectionDeserializer(CollectionDeserializer plain) {
    super(plain);
  }

  @Override
  public CollectionDeserializer createContextual(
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
  private boolean isCoercedBlank(JsonParser in, DeserializationContext context) {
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
    if (!in.isExpectedStartArrayToken() && BoundedForm.starts(in)) {
      return sink.finish(
          BoundedForm.read(in, context, handledType(), () -> super.deserialize(in, context, sink)));
    }
    super.deserialize(in, context, sink);
    return sink.finish(null);
  }
}
