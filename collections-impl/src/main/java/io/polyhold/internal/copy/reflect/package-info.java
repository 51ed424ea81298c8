/**
 * The rules for classes that we have never seen, which go by their fields, components, constructors
 * or {@code clone} methods.
 */
@NullMarked
package io.polyhold.internal.copy.reflect;

import org.jspecify.annotations.NullMarked;
