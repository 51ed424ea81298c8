/**
 * The way into the sealed classes of {@code internal.view}, for the library's other packages.
 *
 * <p>A sealed class can permit a class of another package only if that is public. Those that are
 * not extend the types here, which users cannot, since this package is not exported. No public
 * class may extend them, or it would have an inaccessible supertype. It may use {@code view} and
 * all below.
 */
@NullMarked
package io.polyhold.internal.unsealed;

import org.jspecify.annotations.NullMarked;
