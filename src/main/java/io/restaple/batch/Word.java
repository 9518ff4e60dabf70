package io.restaple.batch;

/**
 * A run of characters without a space.
 *
 * @param confidence from 0 to 1; always 1 for a word from a text layer
 */
public record Word(String text, Box box, float confidence) {}
