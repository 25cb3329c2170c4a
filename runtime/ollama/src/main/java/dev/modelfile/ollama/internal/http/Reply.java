package dev.modelfile.ollama.internal.http;

/**
 * What a server answered.
 *
 * @param isWhole false if the connection broke during the body
 * @param retryAfter the header of that name, or empty text
 */
public record Reply(int status, String body, boolean isWhole, String retryAfter) {}
