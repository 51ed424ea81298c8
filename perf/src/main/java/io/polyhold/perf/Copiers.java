package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.util.DefaultInstantiatorStrategy;
import org.apache.fory.Fory;
import org.apache.fory.logging.LoggerFactory;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** The peers of a deep copy, set up to copy any class and to keep references. */
final class Copiers {
  private Copiers() {}

  static Kryo kryo() {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setCopyReferences(true);
    kryo.setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    return kryo;
  }

  static Fory fory() {
    LoggerFactory.disableLogging();
    return Fory.builder()
        .withXlang(false)
        .withRefCopy(true)
        .requireClassRegistration(false)
        .build();
  }
}
