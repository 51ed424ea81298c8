/**
 * The supertypes of the containers, which apply the ownership rule to plain collections.
 *
 * <p><b>Do not name these types.</b> They are exported because the compiler may infer one, as for
 * {@code flag ? arrayList : deque}, and they are sealed.
 *
 * <p>A view decorates a <i>store</i>: an ordinary collection that knows nothing of ownership. A
 * container is the view of a whole store, plus the methods of {@link
 * io.polyhold.internal.view.CollectionOwner} or {@link io.polyhold.internal.view.MapOwner}.
 *
 * <p>Code here may use {@code rich}, {@code bulk}, {@code iterator} and all below them. It names a
 * container only in a {@code permits} clause. Programs link to the abstract views, the two owner
 * interfaces and their public methods, so those must stay; nothing else may become public.
 */
@NullMarked
package io.polyhold.internal.view;

import org.jspecify.annotations.NullMarked;
