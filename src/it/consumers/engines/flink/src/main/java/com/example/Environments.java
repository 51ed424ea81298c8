package com.example;

// snippet: flink-environment
import java.util.List;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

final class Environments {
  static StreamExecutionEnvironment create() {
    String named = ": {type: kryo, kryo-type: default, class: io.polyhold.kryo.";
    Configuration configuration = new Configuration();
    configuration.set(
        PipelineOptions.SERIALIZATION_CONFIG,
        List.of(
            "io.polyhold.api.Owner" + named + "ContainerSerializer}",
            "io.polyhold.api.Nullable" + named + "ContainerSerializer}",
            "java.lang.Record" + named + "FallbackRecordSerializer}")); // only Flink 1.20 needs it
    return StreamExecutionEnvironment.getExecutionEnvironment(configuration);
  }
}
// end snippet
