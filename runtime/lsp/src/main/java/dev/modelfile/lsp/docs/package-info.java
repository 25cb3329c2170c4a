/**
 * The manual's pages of diagnostics, for the editor and the command line. It is no promise between
 * releases.
 */
@NullMarked
package dev.modelfile.lsp.docs;

import org.jspecify.annotations.NullMarked;
