package io.spanwatch.dashboards.api;

import io.spanwatch.assessment.Assessment;
import io.spanwatch.assessment.Assessor;
import io.spanwatch.assessment.Basis;
import io.spanwatch.bridge.Bridge;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page draws of a bridge that is being edited, in the forms that the routes of a running
 * bridge have.
 *
 * @param section the one that was asked for, or else the worst
 */
public record BridgePreview(
    BridgeDescription bridge, Assessment assessment, SectionDetail section) {
  public static BridgePreview of(Bridge bridge, Basis basis, @Nullable String sectionId) {
    Assessment assessment = new Assessor(bridge).assess(basis);
    int index = sectionId == null ? -1 : bridge.indexOfSection(sectionId);
    if (index < 0) {
      index = bridge.indexOfSection(assessment.verdict().worstSection());
    }
    return new BridgePreview(
        BridgeDescription.of(bridge),
        assessment,
        SectionDetail.of(bridge, index, basis, List.of()));
  }
}
