/**
 * The copy rules for other libraries' classes, where copying their fields would not be enough. Only
 * Eclipse Collections is a dependency. The other libraries' classes are recognized by name.
 */
@NullMarked
package io.polyhold.internal.copy.library;

import org.jspecify.annotations.NullMarked;
