/**
 * The serialized form of the containers. The form is API, and this code is not. It may use all that
 * a container may, but no container class.
 */
@NullMarked
package io.polyhold.internal.serial;

import org.jspecify.annotations.NullMarked;
