package com.example;

// snippet: spark-registrator
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.polyhold.api.OwningMapView;
import io.polyhold.api.OwningMultimapView;
import io.polyhold.api.OwningView;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoRegistrator;

public final class PolyholdRegistrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    kryo.addDefaultSerializer(OwningView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMapView.class, JavaSerializer.class);
    kryo.addDefaultSerializer(OwningMultimapView.class, JavaSerializer.class);
  }

  static SparkConf configuration() {
    return new SparkConf()
        .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .set("spark.kryo.registrator", PolyholdRegistrator.class.getName());
  }
}
// end snippet
