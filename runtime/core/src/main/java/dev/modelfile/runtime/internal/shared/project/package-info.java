/** A project's files: its settings, its lock, the search of its folders, and its own models. */
@NullMarked
package dev.modelfile.runtime.internal.shared.project;

import org.jspecify.annotations.NullMarked;
