/** The serialized form of the containers. Not API, though the form itself is. */
@NullMarked
package io.polyhold.internal.serial;

import org.jspecify.annotations.NullMarked;
