package io.polyhold.interop;

// snippet: kryo-serializers
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.polyhold.api.Nullable;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;

final class Kryos {
  static Kryo create() {
    Kryo kryo = new Kryo();
    kryo.addDefaultSerializer(OwningView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMapView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMultimapView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(Nullable.class, JavaSerializer.class);
    return kryo;
  }
}
// end snippet
