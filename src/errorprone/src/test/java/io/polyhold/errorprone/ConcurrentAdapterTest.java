package io.polyhold.errorprone;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConcurrentAdapterTest extends CheckTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "OwningMaps.over(java.util.concurrent.ConcurrentHashMap::new).close();",
        "OwningMaps.over(() -> new java.util.concurrent.ConcurrentSkipListMap<>()).close();",
        "OwningLists.over(() -> Collections.synchronizedList(new ArrayList<>())).close();"
      })
  void adapterOverAThreadSafeCollection_isReported(String code) throws Exception {
    assertThat(reported(code).run()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OwningMaps.over(IdentityHashMap::new).close();",
        "OwningLists.over(() -> { return new Stack<>(); }).close();"
      })
  void adapterOverAPlainCollection_isLeftAlone(String code) throws Exception {
    assertSilent(code);
  }
}
