package io.polyhold.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.polyhold.api.OwningList;
import io.polyhold.audit.OwnershipAudit;
import io.polyhold.junit.OwnershipAuditExtensionTest.Connection;
import io.polyhold.sequence.OwningArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/**
 * Each test answers for its own leaks, however JUnit runs it. A leaking test says so in its name.
 */
class LifecycleTest {
  private static OwningList<Connection> open() {
    return new OwningArrayList<>(List.of(new Connection()));
  }

  private static void assertOnlyLeaksFail(int leaks, int others, Class<?>... cases) {
    for (String parallel : List.of("false", "true")) {
      EngineExecutionResults results =
          EngineTestKit.engine("junit-jupiter")
              .selectors(
                  Arrays.stream(cases)
                      .map(DiscoverySelectors::selectClass)
                      .toArray(ClassSelector[]::new))
              .configurationParameter("junit.jupiter.execution.parallel.enabled", parallel)
              .configurationParameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
              .execute();

      assertThat(results.allEvents().failed().list())
          .hasSize(leaks)
          .allMatch(event -> event.getTestDescriptor().getDisplayName().startsWith("leaks"))
          .allSatisfy(
              event ->
                  assertThat(
                          event
                              .getRequiredPayload(TestExecutionResult.class)
                              .getThrowable()
                              .orElseThrow())
                      .hasStackTraceContaining("The ownership audit found"));
      assertThat(results.testEvents().succeeded().count()).isEqualTo(others);
    }
  }

  @ExtendWith(OwnershipAuditExtension.class)
  static class FactoryCases {
    @TestFactory
    Stream<DynamicTest> many(OwnershipAudit audit) {
      audit.probe(Connection.class, Connection::isClosed);
      return IntStream.range(0, 40)
          .mapToObj(
              i ->
                  switch (i % 4) {
                    case 0 -> dynamicTest("leaks a list", () -> assertThat(open()).hasSize(1));
                    case 1 ->
                        dynamicTest(
                            "leaks an element", () -> assertThat(open().remove(0)).isNotNull());
                    default -> dynamicTest("closes", () -> open().close());
                  });
    }

    @TestFactory
    List<DynamicTest> leaksInTheFactory() {
      OwningList<Connection> list = open();
      return List.of(dynamicTest("reads", () -> assertThat(list).hasSize(1)));
    }
  }

  static class UnauditedCases {
    @RepeatedTest(100)
    void isCareless() {
      assertThat(open()).hasSize(1);
    }
  }

  @Test
  void dynamicTests_answerForTheirOwnLeaks_andNotForOtherClasses() {
    assertOnlyLeaksFail(21, 121, FactoryCases.class, UnauditedCases.class);
  }

  @ExtendWith(OwnershipAuditExtension.class)
  static class AutoCloseCases {
    @AutoClose private OwningList<Connection> list;

    @BeforeEach
    void fill() {
      list = open();
    }

    @Test
    void reads() {
      assertThat(list).hasSize(1);
    }

    @Test
    void leaksAnother() {
      assertThat(open()).hasSize(1);
    }
  }

  @Test
  void aFieldThatJUnitCloses_isNoLeak() {
    assertOnlyLeaksFail(1, 1, AutoCloseCases.class);
  }

  @ExtendWith(OwnershipAuditExtension.class)
  static class StaticCases {
    private static final class Pool {
      static final OwningList<Connection> ALL = open();
    }

    @Test
    void isTheFirstToTouchIt() {
      assertThat(Pool.ALL).hasSize(1);
    }
  }

  @Test
  void aStaticContainer_isNotTheFirstTestsLeak() {
    assertOnlyLeaksFail(0, 1, StaticCases.class);
  }

  @ExtendWith(OwnershipAuditExtension.class)
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  static class TimeoutCases {
    @Test
    void leaks() {
      assertThat(open()).hasSize(1);
    }

    @RepeatedTest(value = 2, name = "leaks again")
    void repeated() {
      assertThat(open()).hasSize(1);
    }

    @Test
    void closes() {
      open().close();
    }
  }

  @Test
  void aLeakOnATimeoutsThread_isReported() {
    assertOnlyLeaksFail(3, 1, TimeoutCases.class);
  }
}
