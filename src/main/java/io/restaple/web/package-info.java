/** The HTTP server: what stands in front of the API's routes, and the console's files. */
@NullMarked
package io.restaple.web;

import org.jspecify.annotations.NullMarked;
