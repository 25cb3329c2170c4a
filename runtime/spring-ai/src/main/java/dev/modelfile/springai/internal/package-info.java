/** Plugs the chat rules into Spring AI. Only the adapter and the starter may use it. */
@NullMarked
package dev.modelfile.springai.internal;

import org.jspecify.annotations.NullMarked;
