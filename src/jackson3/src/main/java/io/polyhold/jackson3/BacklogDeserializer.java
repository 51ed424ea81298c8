package io.polyhold.jackson3;

import io.polyhold.json.Backlog;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.UnresolvedForwardReference;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Reads the elements of one container, which have object ids, and notes each in its backlog. */
final class BacklogDeserializer extends DelegatingDeserializer {
  private final Backlog backlog;

  BacklogDeserializer(ValueDeserializer<?> elements, Backlog backlog) {
    super(elements);
    this.backlog = backlog;
  }

  @Override
  protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> elements) {
    return new BacklogDeserializer(elements, backlog);
  }

  @Override
  public @Nullable Object deserialize(JsonParser in, DeserializationContext context) {
    return deserializeWithType(in, context, null);
  }

  @Override
  public @Nullable Object deserializeWithType(
      JsonParser in, DeserializationContext context, @Nullable TypeDeserializer typeIds) {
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
