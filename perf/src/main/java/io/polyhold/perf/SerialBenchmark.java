package io.polyhold.perf;

import io.polyhold.classifier.PackedClassifier;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Writing records of three classes with Java serialization, and reading them back. */
@State(Scope.Thread)
public class SerialBenchmark {
  record Cell(int row, int column) implements Serializable {}

  record Tick(long time) implements Serializable {}

  record Reading(int sensor, float value) implements Serializable {
    Reading {
      if (sensor < 0) {
        throw new IllegalArgumentException("No such sensor: " + sensor);
      }
    }
  }

  @Param("1000000")
  public int size;

  private final List<Record> list = new ArrayList<>();
  private final PackedClassifier<Record> packed = new PackedClassifier<>();

  @Setup
  public void setUp() {
    Pollution.ofEvents();
    Random random = new Random(42);
    for (int i = 0; i < size; i++) {
      list.add(
          switch (random.nextInt(3)) {
            case 0 -> new Cell(i, random.nextInt());
            case 1 -> new Reading(i, random.nextFloat());
            default -> new Tick(i);
          });
    }
    packed.addAll(list);
  }

  @Benchmark
  public Object packed() throws IOException, ClassNotFoundException {
    return read(write(packed));
  }

  @Benchmark
  public Object list() throws IOException, ClassNotFoundException {
    return read(write(list));
  }

  private static byte[] write(Object records) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(records);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }
}
