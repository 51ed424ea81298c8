package com.example;

// snippet: spark-batches
import io.polyhold.classifier.PackedClassifier;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

final class Areas {
  static JavaRDD<PackedClassifier<Shape>> pack(JavaRDD<Shape> shapes) {
    return shapes.mapPartitions(
        partition -> {
          PackedClassifier<Shape> batch = new PackedClassifier<>();
          partition.forEachRemaining(batch::add);
          return List.of(batch).iterator();
        });
  }

  static long total(JavaRDD<PackedClassifier<Shape>> batches) {
    return batches.map(batch -> batch.sumOfLong(Shape::area)).reduce(Long::sum);
  }
}
// end snippet
