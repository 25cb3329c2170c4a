/**
 * The language server behind {@code modelfile lsp}. It has no rule of its own: it puts what the
 * runtime says into the protocol's terms.
 */
@NullMarked
package dev.modelfile.lsp;

import org.jspecify.annotations.NullMarked;
