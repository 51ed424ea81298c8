package io.polyhold.jackson2;

import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.std.ReferenceTypeSerializer;
import com.fasterxml.jackson.databind.type.ReferenceType;
import com.fasterxml.jackson.databind.util.NameTransformer;
import io.polyhold.api.Nullable;
import java.io.Serial;

/** Writes a slot as its value, or as null. */
final class NullableSerializer extends ReferenceTypeSerializer<Nullable<?>> {
  @Serial private static final long serialVersionUID = 1;

  NullableSerializer(
      ReferenceType type,
      @org.jspecify.annotations.Nullable TypeSerializer typeIds,
      @org.jspecify.annotations.Nullable JsonSerializer<Object> values) {
    super(type, false, typeIds, values);
  }

  private NullableSerializer(
      NullableSerializer base,
      BeanProperty property,
      TypeSerializer typeIds,
      JsonSerializer<?> values,
      NameTransformer unwrapper,
      Object suppressed,
      boolean suppressNulls) {
    super(base, property, typeIds, values, unwrapper, suppressed, suppressNulls);
  }

  @Override
  protected NullableSerializer withResolved(
      BeanProperty property,
      TypeSerializer typeIds,
      JsonSerializer<?> values,
      NameTransformer unwrapper) {
    return new NullableSerializer(
        this, property, typeIds, values, unwrapper, _suppressableValue, _suppressNulls);
  }

  @Override
  public NullableSerializer withContentInclusion(Object suppressed, boolean suppressNulls) {
    return new NullableSerializer(
        this,
        _property,
        _valueTypeSerializer,
        _valueSerializer,
        _unwrapper,
        suppressed,
        suppressNulls);
  }

  @Override
  protected boolean _isValuePresent(Nullable<?> slot) {
    return slot.isPresent();
  }

  @Override
  protected Object _getReferenced(Nullable<?> slot) {
    return slot.get();
  }

  @Override
  protected @org.jspecify.annotations.Nullable Object _getReferencedIfPresent(Nullable<?> slot) {
    return slot.orNull();
  }
}
