/**
 * What users type into settings and channel files: decoding the text, checking the values, and
 * turning channel parameters into split rules.
 */
@NullMarked
package io.restaple.config;

import org.jspecify.annotations.NullMarked;
