/** The evidence for and against a cut: what each page shows, and how pages compare. */
@NullMarked
package io.restaple.detect.cue;

import org.jspecify.annotations.NullMarked;
