/**
 * The rules for other libraries' classes, where copying their fields would not be enough. Only
 * Eclipse Collections is linked to: the rest are known by name.
 */
@NullMarked
package io.polyhold.internal.copy.library;

import org.jspecify.annotations.NullMarked;
