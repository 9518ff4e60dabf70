/** The trained weights that turn cues into probabilities, and the file that holds them. */
@NullMarked
package io.restaple.detect.model;

import org.jspecify.annotations.NullMarked;
