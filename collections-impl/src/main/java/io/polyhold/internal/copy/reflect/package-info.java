/**
 * The copy rules for classes that Polyhold has no specific rule for. Such a class is copied by
 * reflection, through its fields, its record components, its copy constructor or its {@code clone}
 * method.
 */
@NullMarked
package io.polyhold.internal.copy.reflect;

import org.jspecify.annotations.NullMarked;
