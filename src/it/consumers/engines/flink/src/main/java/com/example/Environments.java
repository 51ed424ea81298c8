package com.example;

// snippet: flink-environment
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

final class Environments {
  static StreamExecutionEnvironment create() {
    String serializer =
        "{type: kryo, kryo-type: default,"
            + " class: org.apache.flink.api.java.typeutils.runtime.kryo.JavaSerializer}";
    Configuration configuration = new Configuration();
    configuration.set(
        PipelineOptions.SERIALIZATION_CONFIG,
        List.of(
            "io.polyhold.api.OwningView: " + serializer,
            "io.polyhold.api.OwningMapView: " + serializer,
            "io.polyhold.api.OwningMultimapView: " + serializer));
    return StreamExecutionEnvironment.getExecutionEnvironment(configuration);
  }
}
// end snippet
