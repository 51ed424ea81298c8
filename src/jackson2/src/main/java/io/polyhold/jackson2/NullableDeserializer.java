package io.polyhold.jackson2;

import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.std.ReferenceTypeDeserializer;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import io.polyhold.api.Nullable;
import java.io.Serial;

/** Reads a slot from its value. Null, or a missing creator property, is an empty slot. */
final class NullableDeserializer extends ReferenceTypeDeserializer<Nullable<?>> {
  @Serial private static final long serialVersionUID = 1;

  NullableDeserializer(
      JavaType type,
      @org.jspecify.annotations.Nullable TypeDeserializer typeIds,
      @org.jspecify.annotations.Nullable JsonDeserializer<?> values) {
    super(type, null, typeIds, values);
  }

  @Override
  protected NullableDeserializer withResolved(
      TypeDeserializer typeIds, JsonDeserializer<?> values) {
    return new NullableDeserializer(_fullType, typeIds, values);
  }

  @Override
  public Nullable<?> getNullValue(DeserializationContext context) {
    return Nullable.empty();
  }

  @Override
  public Nullable<?> referenceValue(@org.jspecify.annotations.Nullable Object value) {
    return Nullable.ofNullable(value);
  }

  @Override
  public Nullable<?> updateReference(
      Nullable<?> slot, @org.jspecify.annotations.Nullable Object value) {
    return referenceValue(value);
  }

  @Override
  public @org.jspecify.annotations.Nullable Object getReferenced(Nullable<?> slot) {
    return slot.orNull();
  }

  /** A slot is immutable. */
  @Override
  public Boolean supportsUpdate(DeserializationConfig config) {
    return false;
  }
}
