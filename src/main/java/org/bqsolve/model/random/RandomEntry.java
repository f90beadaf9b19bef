package org.bqsolve.model.random;

/**
 * A number of the core that is random.
 *
 * @param row its row in the core, or -1 for a cost or bound
 * @param column its column in the core, or -1 for a right-hand side or range
 * @param stage the stage whose nodes hold it
 */
public record RandomEntry(EntryKind kind, int row, int column, int stage, double coreValue) {}
