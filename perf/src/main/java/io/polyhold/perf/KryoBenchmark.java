package io.polyhold.perf;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.polyhold.kryo.PolyholdSerializers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Writes records with Kryo, into a buffer that is large enough, and reads them back. */
@State(Scope.Thread)
public class KryoBenchmark {
  @Param("1000000")
  public int size;

  @Param({"JDK", "PACKED"})
  public Holder holder = Holder.JDK;

  /** Whether the records have an enum and a string, or only numbers. */
  @Param("false")
  public boolean references;

  private final Kryo kryo = new Kryo();
  private final Output output = new Output(1 << 20, -1);
  private Collection<?> records = List.of();

  @Setup
  public void setUp() {
    PolyholdSerializers.register(kryo);
    kryo.register(ArrayList.class);
    kryo.register(Sale.Region.class);
    List<?> all =
        references
            ? Sale.shuffled(size, /* mutable= */ false)
            : Populations.fill(new ArrayList<>(), size, Body.KINDS);
    all.stream().map(Object::getClass).distinct().forEach(kryo::register);
    records = holder.of(all);
  }

  @Benchmark
  public Object roundTrip() {
    output.reset();
    kryo.writeClassAndObject(output, records);
    return kryo.readClassAndObject(new Input(output.getBuffer(), 0, output.position()));
  }
}
