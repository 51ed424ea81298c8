package io.polyhold.handle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polyhold.sequence.OwningArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinkTest {
  private final List<String> events = new ArrayList<>();
  private final Link<String, String> a = end("a");
  private final Link<String, String> b = end("b");
  private final Link<String, String> c = end("c");
  private final Link<String, String> d = end("d");

  private Link<String, String> end(String name) {
    return new Link<String, String>(name)
        .onConnect(peer -> events.add(name + "+" + peer))
        .onDisconnect(peer -> events.add(name + "-" + peer));
  }

  @Test
  void reconnecting_updatesAllFourEnds() {
    a.connect(b);
    c.connect(d);
    b.connect(a);
    events.clear();

    a.connect(c);

    assertThat(events).containsExactly("a-b", "b-a", "c-d", "d-c", "a+c", "c+a");
    assertThat(Stream.of(a, b, c, d).map(end -> end.peer().orElse("-")))
        .containsExactly("c", "-", "a", "-");
  }

  @Test
  void throwingCallbacks_leaveBothEndsConsistent() {
    RuntimeException first = new IllegalStateException();
    RuntimeException second = new IllegalArgumentException();
    a.connect(b);
    a.onDisconnect(
        peer -> {
          throw first;
        });
    b.onDisconnect(
        peer -> {
          throw second;
        });

    assertThatThrownBy(() -> a.connect(c)).isSameAs(first).hasSuppressedException(second);

    assertThat(events).containsExactly("a+b", "b+a", "a+c", "c+a");
    assertThat(b.peer()).isEmpty();
    assertThat(c.peer()).contains("a");
  }

  @Test
  void callback_mayReconnect() {
    a.onConnect(
        peer -> {
          if (peer.equals("b")) {
            a.connect(c);
          }
        });

    a.connect(b);

    assertThat(events).containsExactly("a-b", "c+a");
    assertThat(Stream.of(a, b, c).map(end -> end.peer().orElse("-")))
        .containsExactly("c", "-", "a");
  }

  @Test
  void closingInAContainer_disconnectsForGood() {
    a.connect(b);
    c.connect(d);
    d.disconnect();

    new OwningArrayList<>(List.of(a, a)).close();
    a.close();

    assertThat(events).endsWith("d-c", "c-d", "a-b", "b-a");
    assertThat(a.isClosed() && !b.isClosed() && b.peer().isEmpty()).isTrue();
    assertThat(List.<Runnable>of(a::peer, a::disconnect, () -> a.connect(b), () -> b.connect(a)))
        .allSatisfy(use -> assertThatThrownBy(use::run).isInstanceOf(IllegalStateException.class));
    assertThatThrownBy(() -> b.connect(b)).isInstanceOf(IllegalArgumentException.class);
  }
}
