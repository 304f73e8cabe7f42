package dev.ruin.gateway.stream;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Holds the stores' native memory to a few megabytes each; the default is 98 for a partition. */
public final class SmallBuffers implements RocksDBConfigSetter {
  private static final long BYTES = 2 << 20;

  private final Cache cache = new LRUCache(BYTES);

  @Override
  public void setConfig(String store, Options options, Map<String, Object> settings) {
    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    options.setTableFormatConfig(table.setBlockCache(cache)).setWriteBufferSize(BYTES);
  }

  @Override
  public void close(String store, Options options) {
    cache.close();
  }
}
