/** Gives a spec's values to a chat framework. */
@NullMarked
package dev.modelfile.runtime.internal.shared.request;

import org.jspecify.annotations.NullMarked;
