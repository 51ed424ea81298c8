package io.polyhold.json;

import io.polyhold.json.Mapper.Setup;
import java.io.IOException;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;

/** The one factory that a Jackson supplies to run the contracts. */
public interface MapperSource {
  Mapper mapper(Setup setup);

  default Mapper mapper() {
    return mapper(Setup.DEFAULT);
  }

  default <T> T roundTrip(T value) throws IOException {
    return mapper().read(mapper().write(value), value.getClass());
  }

  default AbstractThrowableAssert<?, ?> assertFails(ThrowingCallable call) {
    return Assertions.assertThatThrownBy(call).isInstanceOf(mapper().failure());
  }

  @BeforeEach
  default void forgetResources() {
    Resource.CREATED.clear();
  }
}
