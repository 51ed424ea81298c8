package io.polyhold.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.UnresolvedForwardReference;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.polyhold.json.Backlog;
import java.io.IOException;
import java.io.Serial;
import org.jspecify.annotations.Nullable;

/** Reads the elements of one container, which have object ids, and notes each in its backlog. */
final class BacklogDeserializer extends DelegatingDeserializer {
  @Serial private static final long serialVersionUID = 1;

  private final transient Backlog backlog;

  BacklogDeserializer(JsonDeserializer<?> elements, Backlog backlog) {
    super(elements);
    this.backlog = backlog;
  }

  @Override
  protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> elements) {
    return new BacklogDeserializer(elements, backlog);
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context)
      throws IOException {
    return deserializeWithType(in, context, null);
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser in, DeserializationContext context, @Nullable TypeDeserializer typeIds)
      throws IOException {
    try {
      Object element =
          typeIds == null
              ? super.deserialize(in, context)
              : super.deserializeWithType(in, context, typeIds);
      if (element != null) {
        backlog.expect(element);
      }
      return element;
    } catch (UnresolvedForwardReference reference) {
      backlog.expectReference(
          context.isEnabled(DeserializationFeature.FAIL_ON_UNRESOLVED_OBJECT_IDS));
      throw reference;
    }
  }
}
