/** What every layer knows about elements, classes and libraries. It may use the API alone. */
@NullMarked
package io.polyhold.internal.element;

import org.jspecify.annotations.NullMarked;
