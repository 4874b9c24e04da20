package org.ribsim.analysis.estimation;

import java.io.Serializable;

/**
 * The name under which some rounds are planned, drawn and stored: {@code guided}, {@code surge
 * batch 2} for a later batch of rows, or {@code guided checks surge batch 2} for a cross-check.
 */
record LedgerName(String text) implements Serializable {
  private static final String CHECKS = " checks ";
  private static final String BATCH = " batch ";

  /** The method that runs the blocks. */
  String method() {
    return text.split(" ", 2)[0];
  }

  boolean isCheck() {
    return text.contains(CHECKS);
  }

  boolean isLaterBatch() {
    return !isCheck() && text.contains(BATCH);
  }

  LedgerName checkedBy(String checker) {
    return new LedgerName(checker + CHECKS + text);
  }

  /** The batches of a method count from 1. */
  LedgerName batch(int number) {
    return new LedgerName(method() + BATCH + number);
  }
}
