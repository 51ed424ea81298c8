package io.polyhold.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Records the life of every {@link Resource} in a test, and lets it interfere with their methods.
 */
public final class Census {
  /** The kinds of user code that a container calls. */
  public enum Call {
    COPY,
    CLOSE,
    RELINK,
    EQUALS,
    HASH_CODE,
    COMPARE,
    PREDICATE,
    FUNCTION,
    ITERATOR,
    HANDLER
  }

  final List<Resource> made = new ArrayList<>();
  final List<Resource> closed = new ArrayList<>();
  private BiConsumer<Call, Object> hook = (call, receiver) -> {};

  /** Returns a new resource. Those with the same key are equal. */
  public Resource make(int key) {
    return key < 0 ? new Resource.Negative(this, key) : new Resource(this, key);
  }

  public List<Resource> makeAll(int... keys) {
    return Arrays.stream(keys).mapToObj(this::make).toList();
  }

  public List<Resource> made() {
    return List.copyOf(made);
  }

  /** Returns the resources in the order that they were closed, once per close. */
  public List<Resource> closed() {
    return List.copyOf(closed);
  }

  public void onCall(BiConsumer<Call, Object> newHook) {
    hook = newHook;
  }

  /** Makes one kind of call throw for these very instances. */
  public void failOn(Call failing, RuntimeException failure, Object... receivers) {
    onCall(
        (call, receiver) -> {
          if (call == failing && Arrays.stream(receivers).anyMatch(each -> each == receiver)) {
            throw failure;
          }
        });
  }

  public void stopInterfering() {
    hook = (call, receiver) -> {};
  }

  public void called(Call call, Object receiver) {
    hook.accept(call, receiver);
  }

  /** Asserts that these instances, and no others, were closed once each in this order. */
  public void assertClosed(Resource... expected) {
    assertSame(closed, expected);
  }

  public void assertAllClosedOnce() {
    assertThat(made)
        .allSatisfy(resource -> assertThat(resource.closes).as("closes of %s", resource).isOne());
  }

  /** Asserts identity and order, without calling the resources' own methods. */
  public static void assertSame(Iterable<Resource> actual, Resource... expected) {
    assertThat(names(actual)).isEqualTo(names(List.of(expected)));
  }

  public static List<String> names(Iterable<Resource> resources) {
    List<String> names = new ArrayList<>();
    resources.forEach(resource -> names.add(resource.toString()));
    return names;
  }
}
