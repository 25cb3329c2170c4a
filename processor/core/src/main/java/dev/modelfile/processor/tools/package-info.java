/**
 * All that the command line and the build plugins may use: locking a project, and keeping a build
 * fresh.
 */
@NullMarked
package dev.modelfile.processor.tools;

import org.jspecify.annotations.NullMarked;
