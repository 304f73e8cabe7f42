package dev.ruin.fit.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Rows that share a fate: all are counted, and the first few are kept to be shown. */
final class RowList {
  private static final int MOST_SHOWN = 20;

  private final List<String> shown = new ArrayList<>();
  private int count;

  void add(Supplier<String> description) {
    if (count++ < MOST_SHOWN) {
      shown.add(description.get());
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Such as "1 row" or "3 rows". */
  String counted() {
    return count + (count == 1 ? " row" : " rows");
  }

  String joined(String separator) {
    return String.join(separator, shown)
        + (count > MOST_SHOWN ? separator + "and " + (count - MOST_SHOWN) + " more" : "");
  }
}
