/** Reads the metadata of GGUF and safetensors weights, and never their tensors. */
@NullMarked
package dev.modelfile.runtime.internal.weights;

import org.jspecify.annotations.NullMarked;
