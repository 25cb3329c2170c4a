/** What the adapters for chat frameworks have in common. */
@NullMarked
package dev.modelfile.runtime.internal.adapter;

import org.jspecify.annotations.NullMarked;
