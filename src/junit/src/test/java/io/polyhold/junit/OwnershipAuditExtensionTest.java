package io.polyhold.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwnershipException;
import io.polyhold.api.OwningMap;
import io.polyhold.associative.OwningHashMap;
import io.polyhold.audit.OwnershipAudit;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class OwnershipAuditExtensionTest {
  static final class Connection implements AutoCloseable {
    private boolean closed;

    boolean isClosed() {
      return closed;
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  /** Only the test kit runs these, since one of them must fail. */
  @ExtendWith(OwnershipAuditExtension.class)
  static class PoolCases {
    private OwningMap<String, Connection> pool;

    // snippet: audit-extension
    @BeforeEach
    void teachTheAudit(OwnershipAudit audit) {
      audit.probe(Connection.class, Connection::isClosed);
    }

    // end snippet

    @AfterEach
    void closePool() {
      pool.close();
    }

    @Test
    void leaks() {
      pool = new OwningHashMap<>(Map.of("a", new Connection()));
      assertThat(pool.put("a", new Connection())).isNotNull();
    }

    @Test
    void overwrites() {
      pool = new OwningHashMap<>(Map.of("a", new Connection()));
      pool.overwrite("a", new Connection());
      assertThat(pool).hasSize(1);
    }
  }

  @ExtendWith(OwnershipAuditExtension.class)
  static class TooEarlyCases {
    private final OwnershipAudit audit;

    TooEarlyCases(OwnershipAudit audit) {
      this.audit = audit;
    }

    @Test
    void neverRuns() {
      assertThat(audit).isNull();
    }
  }

  private static Events run(Class<?> cases) {
    return EngineTestKit.engine("junit-jupiter")
        .selectors(DiscoverySelectors.selectClass(cases))
        .execute()
        .testEvents();
  }

  private static Stream<Throwable> failuresOf(Events events) {
    return events
        .failed()
        .map(
            event ->
                event.getRequiredPayload(TestExecutionResult.class).getThrowable().orElseThrow());
  }

  @Test
  void aLeak_failsItsOwnTestAlone() {
    Events events = run(PoolCases.class);

    assertThat(events.succeeded().count()).isOne();
    assertThat(failuresOf(events))
        .singleElement()
        .isInstanceOf(OwnershipException.class)
        .asString()
        .contains("PoolCases.leaks");
  }

  @Test
  void anAuditInAConstructor_isRefused() {
    assertThat(failuresOf(run(TooEarlyCases.class)))
        .singleElement()
        .asString()
        .contains("lasts for one test");
  }
}
