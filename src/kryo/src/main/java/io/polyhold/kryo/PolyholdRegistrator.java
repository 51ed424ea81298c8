package io.polyhold.kryo;

import com.esotericsoftware.kryo.Kryo;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Sets {@link PolyholdSerializers} up in Spark. Name this class in the setting {@code
 * spark.kryo.registrator}.
 */
public final class PolyholdRegistrator implements KryoRegistrator {
  /** Creates the registrator, as Spark does. */
  public PolyholdRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    PolyholdSerializers.register(kryo);
  }
}
