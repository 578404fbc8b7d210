package io.spanwatch.ingest.sources;

import io.spanwatch.ingest.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Opens one source's gzip and zip layers, within one allowance of unpacked bytes. Each file is
 * unpacked whole before it is handed on, so no row is read from a damaged one.
 */
final class Unpacker {
  private static final int DEEPEST = 3;
  private static final int MOST_FILES = 100_000;
  private static final long MEGABYTE = 1 << 20;
  private static final long ALWAYS_ALLOWED_BYTES = 100 * MEGABYTE;
  private static final long MOST_BYTES = 20_480 * MEGABYTE;
  private static final int HIGHEST_RATIO = 200;

  /** A workbook's strings are held in memory while it is read. */
  private static final long MOST_WORKBOOK_STRING_BYTES = 100 * MEGABYTE;

  private final String outerName;
  private final long allowedBytes;
  private long unpackedBytes;
  private int files;

  Unpacker(Source outer) {
    outerName = outer.name();
    allowedBytes =
        Math.min(MOST_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, HIGHEST_RATIO * outer.sizeBytes()));
  }

  static boolean isGzip(byte[] start) {
    return start.length >= 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
  }

  static boolean isZip(byte[] start) {
    return start.length >= 4 && start[0] == 'P' && start[1] == 'K' && start[2] < 8 && start[3] < 8;
  }

  void unpack(Source source, int depth, Consumer<Source> each) {
    byte[] start = Sources.firstBytes(source, 4);
    if (!isGzip(start) && !isZip(start)) {
      each.accept(source);
    } else if (depth > DEEPEST) {
      throw new InputException(
          source.name() + ": archives are nested beyond the limit of " + DEEPEST);
    } else if (isZip(start)) {
      Sources.asFile(source, file -> unzip(source, file, depth, each));
    } else {
      try (Spool spool = new Spool()) {
        try (InputStream packed = source.open();
            InputStream in = new GZIPInputStream(packed, 1 << 16)) {
          spool.fill(counted(in));
        } catch (IOException e) {
          throw damaged(source, e);
        }
        unpack(Source.of(source.name(), spool.file()), depth + 1, each);
      }
    }
  }

  private void unzip(Source source, Path file, int depth, Consumer<Source> each) {
    // Names that are not marked as UTF-8 are in some DOS code page; Latin-1 takes any byte.
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      files += zip.size();
      if (files > MOST_FILES) {
        throw new InputException(
            outerName + ": holds more than the limit of " + MOST_FILES + " files");
      }
      if (zip.getEntry("xl/workbook.xml") != null) {
        checkWorkbook(source, zip);
        each.accept(source);
        return;
      }
      if (zip.getEntry("mimetype") != null || zip.getEntry("[Content_Types].xml") != null) {
        throw new InputException(
            source.name() + ": an office document, but no xlsx workbook; save it as xlsx or CSV");
      }
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(Unpacker::isData)
              .sorted(Comparator.comparing(ZipEntry::getName))
              .toList();
      if (entries.isEmpty()) {
        throw new InputException(source.name() + ": the archive holds no files");
      }
      for (ZipEntry entry : entries) {
        try (Spool spool = new Spool();
            CheckedInputStream in =
                new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          spool.fill(counted(in));
          checkSum(in, entry);
          unpack(Source.of(source.name() + "/" + entry.getName(), spool.file()), depth + 1, each);
        }
      }
    } catch (IOException e) {
      throw damaged(source, e);
    }
  }

  /** Measures the parts by unpacking them, because the sizes that a zip states may be wrong. */
  private void checkWorkbook(Source source, ZipFile zip) throws IOException {
    for (ZipEntry entry : zip.stream().toList()) {
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        boolean sheet = entry.getName().contains("worksheets/");
        long size =
            counted(in)
                .transferTo(
                    sheet ? new SheetLimits(source.name()) : OutputStream.nullOutputStream());
        checkSum(in, entry);
        if (size > MOST_WORKBOOK_STRING_BYTES && !sheet) {
          throw new InputException(
              source.name()
                  + ": the workbook's text is beyond the limit of 100 MB; save it as CSV");
        }
      }
    }
  }

  private static void checkSum(CheckedInputStream read, ZipEntry entry) throws IOException {
    if (read.getChecksum().getValue() != entry.getCrc()) {
      throw new IOException("a wrong checksum");
    }
  }

  private static boolean isData(ZipEntry entry) {
    return !entry.isDirectory()
        && Stream.of(entry.getName().split("[/\\\\]", -1)).noneMatch(Sources::isHidden);
  }

  private static InputException damaged(Source source, IOException cause) {
    String detail = Objects.requireNonNullElse(cause.getMessage(), "it ends too early");
    return new InputException(
        source.name() + ": the archive is truncated, damaged or encrypted (" + detail + ")", cause);
  }

  private InputStream counted(InputStream in) {
    return new BlockStream() {

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        unpackedBytes += Math.max(0, count);
        if (unpackedBytes > allowedBytes) {
          throw new InputException(
              outerName
                  + ": unpacks to more than the limit of "
                  + allowedBytes / MEGABYTE
                  + " MB for an archive of its size; unpack it yourself if it is sound");
        }
        return count;
      }
    };
  }
}
