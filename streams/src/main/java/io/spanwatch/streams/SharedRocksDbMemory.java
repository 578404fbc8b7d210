package io.spanwatch.streams;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/**
 * Makes all RocksDB state stores share 192 MB of off-heap memory. By default each would take about
 * 100 MB.
 */
public final class SharedRocksDbMemory implements RocksDBConfigSetter {
  static {
    RocksDB.loadLibrary();
  }

  private static final Cache CACHE = new LRUCache(192L << 20);
  private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(96L << 20, CACHE);

  @Override
  public void setConfig(String storeName, Options options, Map<String, Object> configs) {
    BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
    options.setTableFormatConfig(table.setBlockCache(CACHE).setCacheIndexAndFilterBlocks(true));
    options.setWriteBufferManager(WRITE_BUFFERS);
    options.setWriteBufferSize(8L << 20);
    options.setCompressionType(CompressionType.LZ4_COMPRESSION);
  }

  /** Leaves the cache open, since other stores still use it. */
  @Override
  public void close(String storeName, Options options) {}
}
