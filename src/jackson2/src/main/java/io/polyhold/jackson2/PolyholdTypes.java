package io.polyhold.jackson2;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.MapLikeType;
import com.fasterxml.jackson.databind.type.ReferenceType;
import com.fasterxml.jackson.databind.type.TypeBindings;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.type.TypeModifier;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningMultimapView;
import java.io.Serial;
import java.io.Serializable;
import java.lang.reflect.Type;

/** Tells Jackson what multimaps and slots contain, so that annotations reach their contents. */
final class PolyholdTypes extends TypeModifier implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  @Override
  public JavaType modifyType(
      JavaType type, Type jdkType, TypeBindings bindings, TypeFactory factory) {
    if (type.isContainerType() || type.isReferenceType()) {
      return type;
    }
    if (type.hasRawClass(OwningMultimapView.class)) { // Its subtypes inherit the result.
      return MapLikeType.upgradeFrom(
          type, type.containedTypeOrUnknown(0), type.containedTypeOrUnknown(1));
    }
    if (type.hasRawClass(Nullable.class)) {
      return ReferenceType.upgradeFrom(type, type.containedTypeOrUnknown(0));
    }
    return type;
  }
}
