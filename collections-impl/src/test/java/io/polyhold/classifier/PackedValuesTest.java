package io.polyhold.classifier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.audit.OwnershipAudit;
import io.polyhold.classifier.Lists.Dot;
import io.polyhold.testing.Census;
import io.polyhold.testing.Resource;
import java.util.ConcurrentModificationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A resource that takes the place of a packed value is owned like any other. */
class PackedValuesTest {
  private final OwnershipAudit audit = OwnershipAudit.start();
  private final Census census = new Census();
  private final PackedHashClassifier<String, Object> store = new PackedHashClassifier<>();

  PackedValuesTest() {
    store.overwrite("packed", new Dot(1));
  }

  @AfterEach
  void closeAndAudit() {
    store.close();
    audit.close();
  }

  /** Stores a resource under one more key, and erases that key, which must not close it. */
  private void assertCounted(Object resource) {
    for (int i = 0; i < 2; i++) {
      store.overwrite("again", resource);
      store.erase("again");
    }
    assertThat(((Resource) resource).closes).isZero();
  }

  private void buildTheIndexOfResources() {
    for (int key = 0; key < 100; key++) {
      store.overwrite("resource " + key, census.make(key));
    }
    store.overwrite("twice", store.get("resource 0"));
    store.erase("resource 1");
    store.erase("resource 2");
  }

  @Test
  void overwrite_countsTheResource() {
    buildTheIndexOfResources();

    store.overwrite("packed", census.make(-1));

    assertCounted(store.get("packed"));
  }

  @Test
  void deferredChanges_countTheResourcesThatTheyStore() {
    buildTheIndexOfResources();

    try (var changes = store.defer()) {
      changes.overwrite("packed", census.make(-1));
      changes.adopt("new", census.make(-2));
    }

    assertCounted(store.get("packed"));
    assertCounted(store.get("new"));
  }

  @Test
  void isPacked_tellsTheTwoApart() {
    assertThat(store.isPacked(Dot.class)).isTrue();
    assertThat(store.isPacked(Resource.class)).isFalse();
  }

  @Test
  void putCopy_keepsTheCopyOpen() {
    Resource original = census.make(1);

    assertThat(store.putCopy("packed", original)).isFalse();

    assertThat(store.get("packed")).isEqualTo(original).isNotSameAs(original);
    census.assertClosed();
  }

  @Test
  void aCallbackOrAClosedStore_isRefused_beforeAnythingIsCopied() {
    Resource original = census.make(1);

    assertThatThrownBy(() -> store.keySet().removeIf(key -> store.putCopy(key, original)))
        .isInstanceOf(ConcurrentModificationException.class);
    store.close();

    assertThatThrownBy(() -> store.defer().close()).isInstanceOf(IllegalStateException.class);
    assertThat(census.made()).hasSize(1);
  }
}
