/** The rules about the prompts that the effective model would get, judged on sample chats. */
@NullMarked
package dev.modelfile.runtime.internal.prompt;

import org.jspecify.annotations.NullMarked;
