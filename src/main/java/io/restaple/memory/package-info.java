/**
 * What a channel has learned from its reviewers: fingerprints of approved pages, how they are
 * stored, and what they say about the cuts, types and fields of a new batch.
 */
@NullMarked
package io.restaple.memory;

import org.jspecify.annotations.NullMarked;
