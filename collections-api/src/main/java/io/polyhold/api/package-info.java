/**
 * The contract of every owning container.
 *
 * <h2 id="rule">The ownership rule</h2>
 *
 * <p><b>A container never gives you a disposed element. An element that leaves is yours if the call
 * returns it or passes it to your replacing function; otherwise the container disposes it.</b>
 *
 * <ul>
 *   <li>A refused insertion (a result of {@code false}, or an exception) leaves the element with
 *       the caller. Only {@code adopt} takes it whatever happens.
 *   <li>An instance stored twice in one container is disposed once, when its last occurrence goes,
 *       and not at all if that one is handed over. Until then it stays the container's.
 *   <li>Disposal runs in reverse iteration order, once the container is consistent again, so an
 *       element's {@code close()} may call back into it. Every element is attempted, and failures
 *       come as one {@link io.polyhold.api.DisposalException}.
 *   <li>Any other failure leaves the container as it was, with partial copies disposed. The
 *       exceptions are {@code replaceAll}, and a bulk removal or {@code compute} in a hashed
 *       container that {@code hashCode} or {@code equals} interrupts: part of the call may then
 *       have taken effect, and every element still has exactly one owner.
 *   <li>Null elements, keys and values are rejected, and queries for null answer "absent". A slot
 *       that may be empty holds a {@link io.polyhold.api.Nullable}.
 *   <li>Views are live and follow the same rule. Derived results, such as streams and arrays, only
 *       borrow. Maps own their values, not their keys.
 * </ul>
 *
 * <h2 id="threads">Threads and callbacks</h2>
 *
 * <p>Containers are not thread-safe, though any number of threads may read or copy one that nobody
 * changes. Iterators fail fast. A predicate, comparator, replacing function, {@code equals} or
 * {@code hashCode} that tries to change a container in the middle of another change gets a {@link
 * java.util.ConcurrentModificationException}.
 *
 * <h2 id="implementing">What to implement</h2>
 *
 * <p>Implement {@link io.polyhold.api.Clonable}, {@link io.polyhold.api.Relinkable}, {@link
 * io.polyhold.api.Handlers} and {@link io.polyhold.api.TypeHandler} freely. The other interfaces
 * are implemented by Polyhold alone and may gain methods.
 */
@NullMarked
package io.polyhold.api;

import org.jspecify.annotations.NullMarked;
