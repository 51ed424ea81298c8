package com.example;

import static com.example.Checks.check;

import io.polyhold.classifier.PackedClassifier;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/** Shuffles packed classifiers with each of Spark's serializers, and checks what arrives. */
public final class Main {
  private static final int PARTITIONS = 4;

  /** Enough for a classifier to specialize its loops. */
  private static final int PER_PARTITION = 50_000;

  private Main() {}

  public static void main(String[] args) throws Exception {
    Checks.polyholdIsOnlyInTheJob();
    shuffle(new SparkConf());
    shuffle(withKryo());
    Checks.kryoKeepsEverything(value -> throughKryo(withKryo(), value));
    Checks.kryoNamesTheRecipe(value -> throughKryo(new SparkConf(), value));
  }

  private static SparkConf withKryo() {
    // snippet: spark-registrator
    SparkConf configuration =
        new SparkConf()
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.kryo.registrator", "io.polyhold.kryo.PolyholdRegistrator");
    // end snippet
    return configuration;
  }

  private static void shuffle(SparkConf configuration) {
    List<Integer> partitions = IntStream.range(0, PARTITIONS).boxed().toList();
    List<Shape> plain = partitions.stream().flatMap(each -> shapesOf(each).stream()).toList();

    try (JavaSparkContext spark = new JavaSparkContext(configuration)) {
      JavaRDD<Shape> shapes =
          spark.parallelize(partitions, PARTITIONS).flatMap(each -> shapesOf(each).iterator());
      JavaRDD<PackedClassifier<Shape>> shuffled = Areas.pack(shapes).repartition(2);

      check(
          Areas.total(shuffled) == plain.stream().mapToLong(Shape::area).sum(),
          "the total is that of a plain list");
      check(
          shuffled.filter(Main::isPackedAndFast).count() == PARTITIONS,
          "each batch is packed after the shuffle, and runs a specialized loop");
      check(
          new HashSet<>(shuffled.reduce(Main::merged)).equals(new HashSet<>(plain)),
          "every shape reaches the driver");
    }
  }

  private static List<Shape> shapesOf(int partition) {
    return IntStream.range(partition * PER_PARTITION, (partition + 1) * PER_PARTITION)
        .<Shape>mapToObj(n -> n % 2 == 0 ? new Shape.Square(n) : new Shape.Rectangle(n, n % 7))
        .toList();
  }

  private static PackedClassifier<Shape> merged(
      PackedClassifier<Shape> into, PackedClassifier<Shape> from) {
    into.transferFrom(from);
    return into;
  }

  private static boolean isPackedAndFast(PackedClassifier<Shape> batch) {
    // Eight runs make a loop hot, but the count starts again while another task defines it.
    return batch.types().stream().allMatch(batch::isPacked)
        && IntStream.range(0, 20).anyMatch(run -> isSpecialized(batch));
  }

  private static boolean isSpecialized(PackedClassifier<Shape> batch) {
    boolean[] specialized = {false};
    batch.findFirst(
        shape -> {
          specialized[0] = isInSpecializedLoop();
          return true;
        });
    return specialized[0];
  }

  private static boolean isInSpecializedLoop() {
    return StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().contains("LoopTemplate/")));
  }

  private static Object throughKryo(SparkConf configuration, Object value) {
    SerializerInstance kryo = new KryoSerializer(configuration).newInstance();
    return kryo.deserialize(kryo.serialize(value, ClassTag.Any()), ClassTag.Any());
  }
}
