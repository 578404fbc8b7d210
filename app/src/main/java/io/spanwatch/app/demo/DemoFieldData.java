package io.spanwatch.app.demo;

import io.spanwatch.app.service.Service;
import io.spanwatch.ingest.bridges.FieldDataFile;
import io.spanwatch.ingest.catalog.BridgeRevision;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** Records the demonstration's made-up inspections, once the service is at work. */
public final class DemoFieldData implements Runnable {
  private final Service service;
  private final Path folder;
  private boolean recorded;

  /** The folder has a file for each bridge that has been inspected. */
  public DemoFieldData(Service service, Path folder) {
    this.service = service;
    this.folder = folder;
  }

  @Override
  public void run() {
    if (recorded || service.health().problem().isPresent()) {
      return;
    }
    for (BridgeRevision revision : service.catalog().revisions()) {
      Path file = folder.resolve(revision.id() + ".yaml");
      if (Files.exists(file)) {
        service.record(revision.id(), FieldDataFile.read(file, revision.bridge(), Instant.now()));
      }
    }
    recorded = true;
  }
}
