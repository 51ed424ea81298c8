/**
 * The ownership rule, applied to plain collections. Not API.
 *
 * <p>A view decorates a <i>store</i>: an ordinary collection that knows nothing of ownership. A
 * container is the view of a whole store, plus the methods of {@link
 * io.polyhold.internal.view.CollectionOwner} or {@link io.polyhold.internal.view.MapOwner}.
 *
 * <p>The public methods here are inherited by the public containers, and javac 17 links a method
 * reference such as {@code list::add} to the class that declares it. So the names of the abstract
 * views and of the two owner interfaces, and the public methods that each declares, must stay.
 */
@NullMarked
package io.polyhold.internal.view;

import org.jspecify.annotations.NullMarked;
