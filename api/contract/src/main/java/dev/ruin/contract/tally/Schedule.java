package dev.ruin.contract.tally;

/**
 * The sizes of an experiment's shards. Each is a fifth of all before it, between {@code smallest}
 * and {@code largest}: a short job overshoots little, and a long one has few shards.
 */
public record Schedule(int smallest, int largest, long maxPaths) {
  private static final int GROWTH = 5;
  private static final int MOST_SHARDS = 1 << 30;

  public Schedule {
    if (smallest < 1 || largest < smallest || maxPaths < 1) {
      throw new IllegalArgumentException("A schedule needs paths");
    }
  }

  /** The paths of the shard with this index; 0 past the end. */
  public int paths(int shard) {
    return (int) (pathsBefore(shard + 1) - pathsBefore(shard));
  }

  /** How many shards there are at most. */
  public int shards() {
    return shardsFor(maxPaths);
  }

  /** The fewest shards that hold this many paths, or all there are. */
  int shardsFor(long paths) {
    long wanted = Math.min(paths, maxPaths);
    long total = 0;
    int shards = 0;
    for (; total < wanted && next(total) < largest; shards++) {
      total += next(total);
    }
    return (int)
        Math.min(MOST_SHARDS, shards + (Math.max(wanted - total, 0) + largest - 1) / largest);
  }

  private long pathsBefore(int shard) {
    long total = 0;
    int index = 0;
    for (; index < shard && next(total) < largest; index++) {
      total += next(total);
    }
    return Math.min(maxPaths, total + (long) (shard - index) * largest);
  }

  private long next(long total) {
    return Math.min(largest, Math.max(smallest, total / GROWTH));
  }
}
