/**
 * Tests what an app sends to its models, with no Ollama. Start with {@link
 * dev.modelfile.test.FakeOllama}.
 */
@NullMarked
package dev.modelfile.test;

import org.jspecify.annotations.NullMarked;
