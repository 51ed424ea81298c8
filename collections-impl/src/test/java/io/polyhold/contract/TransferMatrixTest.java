package io.polyhold.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.api.OwnershipException;
import io.polyhold.lifecycle.TypeHandlers;
import io.polyhold.testing.Box;
import io.polyhold.testing.Census;
import io.polyhold.testing.Kind;
import io.polyhold.testing.Resource;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Transfers from every kind to every kind. */
@ParameterizedClass
@MethodSource("pairs")
class TransferMatrixTest {
  @Parameter(0)
  Kind from;

  @Parameter(1)
  Kind to;

  private final Census census = new Census();
  private final Resource a = census.make(1);
  private final Resource b = census.make(2);
  private final Resource c = census.make(3);

  static Stream<Arguments> pairs() {
    return Stream.of(Kind.values())
        .flatMap(from -> Stream.of(Kind.values()).map(to -> Arguments.of(from, to)));
  }

  @Test
  void transfer_keepsOrderAndNeitherCopiesNorDisposes() {
    Box source = from.of(b, c);
    Box target = to.of(a);

    assertThat(target.transferFrom(source)).isEqualTo(2);

    source.assertHolds();
    target.assertHolds(a, b, c);
    source.close();
    census.assertClosed();
    target.close();
    census.assertClosed(c, b, a);
  }

  @Test
  void transfer_leavesADuplicateAliveInTheSource() {
    Resource twin = census.make(2);
    Box source = from.of(a, twin, c);
    Box target = to.of(b);

    assertThat(target.transferFrom(source)).isEqualTo(to.refusesDuplicates ? 2 : 3);

    source.assertHolds(to.refusesDuplicates ? new Resource[] {twin} : new Resource[0]);
    census.assertClosed();
    source.close();
    target.close();
    census.assertAllClosedOnce();
  }

  @Test
  void transfer_refused_changesNothing() {
    Box source = from.of(a, b);
    Box borrower = to.create(TypeHandlers.borrowing());
    Box closed = to.of();
    closed.close();

    assertThatThrownBy(() -> borrower.transferFrom(source))
        .isInstanceOf(OwnershipException.class)
        .hasMessageContaining("Handlers");
    assertThatThrownBy(() -> closed.transferFrom(source)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> source.transferFrom(source))
        .isInstanceOf(IllegalArgumentException.class);

    source.assertHolds(a, b);
    borrower.assertHolds();
    assertThat(to.create(TypeHandlers.builder().build()).transferFrom(source)).isEqualTo(2);
    census.assertClosed();
  }
}
