/** What every layer knows about elements and their classes. It may use the API alone. */
@NullMarked
package io.polyhold.internal.element;

import org.jspecify.annotations.NullMarked;
