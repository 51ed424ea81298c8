package com.example;

// snippet: flink-state
import io.polyhold.classifier.PackedClassifier;
import java.io.IOException;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;

public final class Revenue extends RichMapFunction<Revenue.Sale, Long> {
  public record Sale(int shop, int cents) {}

  private transient ValueState<PackedClassifier<Sale>> state;

  @Override
  public void open(OpenContext context) {
    var type = TypeInformation.of(new TypeHint<PackedClassifier<Sale>>() {});
    state = getRuntimeContext().getState(new ValueStateDescriptor<>("sales", type));
  }

  @Override
  public Long map(Sale sale) throws IOException {
    PackedClassifier<Sale> sales = state.value();
    if (sales == null) {
      sales = new PackedClassifier<>();
    }
    sales.add(sale);
    state.update(sales);
    return sales.sumOfLong(Sale::cents);
  }
}
// end snippet
