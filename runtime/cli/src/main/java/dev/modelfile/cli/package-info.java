/** The {@code modelfile} command. Its flags and exit statuses are public; its classes are not. */
@NullMarked
package dev.modelfile.cli;

import org.jspecify.annotations.NullMarked;
