/** The diagnostic codes, and the collector that every stage reports to. */
@NullMarked
package dev.modelfile.runtime.internal.shared.diagnostic;

import org.jspecify.annotations.NullMarked;
