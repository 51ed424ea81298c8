package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.deser.std.CollectionDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.polyhold.json.CollectionSink;
import java.io.IOException;
import java.io.Serial;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Reads a collection with Jackson's own loop, and so with all its options, into a sink. */
final class OwningCollectionDeserializer extends CollectionDeserializer {
  @Serial private static final long serialVersionUID = 1;

  OwningCollectionDeserializer(CollectionDeserializer plain) {
    super(plain);
  }

  @Override
  public CollectionDeserializer createContextual(
      DeserializationContext context, @Nullable BeanProperty property) throws JsonMappingException {
    return new OwningCollectionDeserializer(super.createContextual(context, property));
  }

  @Override
  public Collection<Object> deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
    return deserialize(in, context, null);
  }

  @Override
  public Collection<Object> deserialize(
      JsonParser in, DeserializationContext context, @Nullable Collection<Object> into)
      throws IOException {
    if (into == null && isCoercedBlank(in, context)) {
      return super.deserialize(in, context);
    }
    return Reads.guarded(
        context, scope -> read(in, context, new CollectionSink(scope, handledType(), into)));
  }

  @Override
  public Object deserializeWithType(
      JsonParser in, DeserializationContext context, TypeDeserializer typeIds) throws IOException {
    // The input may still end between the container and the end of its wrapper.
    return Reads.guarded(context, scope -> typeIds.deserializeTypedFromAny(in, context));
  }

  /** Returns whether the input is a blank string that stands for null or an empty collection. */
  private boolean isCoercedBlank(JsonParser in, DeserializationContext context) throws IOException {
    if (!in.hasToken(JsonToken.VALUE_STRING) || !_isBlank(in.getText())) {
      return false;
    }
    CoercionAction action =
        in.getText().isEmpty()
            ? context.findCoercionAction(
                logicalType(), handledType(), CoercionInputShape.EmptyString)
            : context.findCoercionFromBlankString(
                logicalType(), handledType(), CoercionAction.Fail);
    return action != CoercionAction.Fail;
  }

  private Collection<Object> read(
      JsonParser in, DeserializationContext context, CollectionSink sink) throws IOException {
    if (!in.isExpectedStartArrayToken() && BoundedForm.starts(in)) {
      return sink.finish(
          BoundedForm.read(in, context, handledType(), () -> super.deserialize(in, context, sink)));
    }
    super.deserialize(in, context, sink);
    return sink.finish(null);
  }
}
