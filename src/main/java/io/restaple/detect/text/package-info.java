/** Turns the words of a page into tokens and finds the phrases of the word lists among them. */
@NullMarked
package io.restaple.detect.text;

import org.jspecify.annotations.NullMarked;
