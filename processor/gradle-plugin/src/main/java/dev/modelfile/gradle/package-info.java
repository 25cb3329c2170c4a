/**
 * The Gradle plugin {@code dev.modelfile}. Builds use its id and its task's name, and none of its
 * classes.
 */
@NullMarked
package dev.modelfile.gradle;

import org.jspecify.annotations.NullMarked;
