/** The command line, the settings, and the wiring of beans and routes. */
@NullMarked
package io.restaple.app;

import org.jspecify.annotations.NullMarked;
