package io.restaple.job.query;

/** The part of a list that is asked for. */
public record Paging(int limit, int offset) {}
