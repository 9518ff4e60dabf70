package io.restaple.memory;

import io.restaple.batch.Box;

/**
 * Where a value stood that a reviewer corrected.
 *
 * @param page counted within its document from 0, or -1 for the last of several
 * @param label a short hash of the words that announce the value; 0 if there were none
 * @param words how many the value had; 0 if it ran to the end of its line
 */
record FieldPlace(String field, int page, Box box, char label, int words, boolean hasDigits) {}
