package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.polyhold.api.OwningMultimap;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import org.springframework.boot.test.json.JacksonTester;

/** A test slice loads only some auto-configurations, and must get the module too. */
@JsonTest
class JsonSliceTest {
  @Autowired JacksonTester<OwningMultimap<String, Integer>> json;

  @Test
  void multimap_isRead() throws IOException {
    assertThat(json.parseObject("{\"ring\":[4,9]}").get("ring")).containsExactly(4, 9);
  }
}
