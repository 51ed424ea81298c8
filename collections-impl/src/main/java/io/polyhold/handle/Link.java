package io.polyhold.handle;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.polyhold.api.Owner;
import io.polyhold.internal.disposal.Disposal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One end of a one-to-one association. Connecting, disconnecting or closing either end updates
 * both, so neither can point at a partner that does not point back. A link owns neither object, and
 * therefore takes no handlers. Not thread-safe.
 *
 * <pre>{@code
 * class Driver { final Link<Driver, Car> car = new Link<>(this); }
 * class Car    { final Link<Car, Driver> driver = new Link<>(this); }
 *
 * driver.car.connect(car.driver);
 * }</pre>
 *
 * <p>Callbacks run once all ends are consistent, those for disconnections first, and may reconnect.
 * Each end hears connections and disconnections in strict alternation, and not of a partner that
 * came and went before its turn. If a callback throws, the change stands and the other callbacks
 * still run; then the first failure is thrown, with the rest suppressed.
 *
 * @param <A> the type of this end's owner
 * @param <B> the type of the other end's owner
 */
@SuppressWarnings("exports")
public final class Link<A, B> implements Owner {
  private final A owner;
  private Consumer<? super B> onConnect = peer -> {};
  private Consumer<? super B> onDisconnect = peer -> {};

  /** Null, or an end whose partner is this one. */
  private @Nullable Link<B, A> partner;

  /** The partner as the callbacks last heard of it. */
  private @Nullable Link<B, A> announced;

  private boolean closed;

  /** Creates an unconnected end, which its partner will see as {@code owner}. */
  public Link(A owner) {
    this.owner = requireNonNull(owner, "owner");
  }

  /** Sets the callback that receives each new peer, and returns this end. */
  @CanIgnoreReturnValue
  public Link<A, B> onConnect(Consumer<? super B> callback) {
    checkOpen();
    onConnect = requireNonNull(callback, "callback");
    return this;
  }

  /** Sets the callback that receives each former peer, and returns this end. */
  @CanIgnoreReturnValue
  public Link<A, B> onDisconnect(Consumer<? super B> callback) {
    checkOpen();
    onDisconnect = requireNonNull(callback, "callback");
    return this;
  }

  /** Returns the owner of the other end, if connected. */
  public Optional<B> peer() {
    checkOpen();
    return partner == null ? Optional.empty() : Optional.of(partner.owner);
  }

  /**
   * Connects this end and another, and disconnects the former partners of both. Does nothing if
   * they are connected already.
   *
   * @throws IllegalArgumentException if {@code other} is this very end
   */
  public void connect(Link<B, A> other) {
    checkOpen();
    other.checkOpen();
    if (other.equals(this)) {
      throw new IllegalArgumentException("A Link cannot be its own partner: use a second Link");
    }
    List<Link<?, ?>> affected = new ArrayList<>();
    detach(affected);
    other.detach(affected);
    partner = other;
    other.partner = this;
    announce(affected);
  }

  /** Disconnects both ends, if connected. */
  public void disconnect() {
    checkOpen();
    sever();
  }

  /** Returns whether this end is closed. */
  public boolean isClosed() {
    return closed;
  }

  /** Disconnects both ends, and retires this one. A second call does nothing. */
  @Override
  public void close() {
    closed = true;
    sever();
  }

  private void sever() {
    List<Link<?, ?>> affected = new ArrayList<>();
    detach(affected);
    announce(affected);
  }

  private void detach(List<Link<?, ?>> affected) {
    affected.add(this);
    if (partner != null) {
      affected.add(partner);
      partner.partner = null;
      partner = null;
    }
  }

  private static void announce(List<Link<?, ?>> affected) {
    Queue<Runnable> callbacks = new ArrayDeque<>();
    affected.forEach(end -> callbacks.add(end::announceLoss));
    affected.forEach(end -> callbacks.add(end::announceGain));
    Disposal.<Runnable>drain(callbacks::poll, Runnable::run);
  }

  private void announceLoss() {
    Link<B, A> former = announced;
    if (former != null && former != partner) {
      announced = null;
      onDisconnect.accept(former.owner);
    }
  }

  private void announceGain() {
    if (announced == null && partner != null) {
      announced = partner;
      onConnect.accept(partner.owner);
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new IllegalStateException(
          "This Link is closed: to reuse an end, disconnect it instead");
    }
  }
}
