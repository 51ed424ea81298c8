package com.example;

import static com.example.Checks.check;

import com.example.Revenue.Sale;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.ExecutionConfig;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.connector.source.util.ratelimit.RateLimiterStrategy;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * Fails a job once, and checks that it goes on from the classifiers in its checkpoint.
 *
 * <p>The source waits for a checkpoint after each batch of sales, so the job cannot end before it
 * has been failed, however fast or slow the machine is.
 */
public final class Main {
  private static final int BATCH = 100;
  private static final int SALES = 6 * BATCH;
  private static final String TOTALS = "totals";

  private Main() {}

  public static void main(String[] args) throws Exception {
    Checks.polyholdIsOnlyInTheJob();
    StreamExecutionEnvironment environment = Environments.create();

    List<Long> afterRestart = run(environment);
    int restored = SALES - afterRestart.size();
    check(restored > 0 && restored < SALES, "a restart from a checkpoint, not at " + restored);
    check(afterRestart.equals(plainTotals().subList(restored, SALES)), "the totals of a plain map");

    Checks.kryoKeepsEverything(value -> throughKryo(environment.getConfig(), value));
    Checks.kryoNamesTheRecipe(value -> throughKryo(new ExecutionConfig(), value));
  }

  /** Returns the totals that the job's last attempt has emitted. */
  private static List<Long> run(StreamExecutionEnvironment environment) throws Exception {
    DataGeneratorSource<Sale> sales =
        new DataGeneratorSource<>(
            Main::sale,
            SALES,
            RateLimiterStrategy.perCheckpoint(BATCH),
            TypeInformation.of(Sale.class));
    environment
        .fromSource(sales, WatermarkStrategy.noWatermarks(), "sales")
        .keyBy(Sale::shop)
        .map(new Revenue())
        .map(new FailingOnce())
        .sinkTo(new DiscardingSink<>());
    return environment.execute().getAccumulatorResult(TOTALS);
  }

  private static Sale sale(long number) {
    return new Sale((int) number % 3, (int) number + 1);
  }

  private static List<Long> plainTotals() {
    Map<Integer, Long> byShop = new HashMap<>();
    List<Long> totals = new ArrayList<>();
    for (int number = 0; number < SALES; number++) {
      Sale sale = sale(number);
      totals.add(byShop.merge(sale.shop(), (long) sale.cents(), Long::sum));
    }
    return totals;
  }

  private static Object throughKryo(ExecutionConfig config, Object value) throws IOException {
    TypeSerializer<Object> kryo =
        TypeInformation.of(Object.class).createSerializer(config.getSerializerConfig());
    DataOutputSerializer bytes = new DataOutputSerializer(256);
    kryo.serialize(value, bytes);
    // Flink also copies values, between chained operators and during a checkpoint.
    return kryo.copy(kryo.deserialize(new DataInputDeserializer(bytes.getCopyOfBuffer())));
  }

  /** Records the totals, and fails its first attempt once a complete checkpoint holds a sale. */
  private static final class FailingOnce extends RichMapFunction<Long, Long>
      implements CheckpointedFunction, CheckpointListener {
    private final ListAccumulator<Long> totals = new ListAccumulator<>();
    private long firstCheckpointWithSales = Long.MAX_VALUE;
    private boolean salesAreSafe;

    @Override
    public void initializeState(FunctionInitializationContext context) {
      getRuntimeContext().addAccumulator(TOTALS, totals);
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {
      if (!totals.getLocalValue().isEmpty()) {
        firstCheckpointWithSales = Math.min(firstCheckpointWithSales, context.getCheckpointId());
      }
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) {
      salesAreSafe |= checkpoint >= firstCheckpointWithSales;
    }

    @Override
    public Long map(Long total) {
      if (salesAreSafe && getRuntimeContext().getTaskInfo().getAttemptNumber() == 0) {
        throw new IllegalStateException("This failure is meant, to force a restart");
      }
      totals.add(total);
      return total;
    }
  }
}
