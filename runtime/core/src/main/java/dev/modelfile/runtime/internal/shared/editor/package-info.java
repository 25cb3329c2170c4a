/** What an editor or {@code --fix} needs of a text: its parts, and its edits. */
@NullMarked
package dev.modelfile.runtime.internal.shared.editor;

import org.jspecify.annotations.NullMarked;
